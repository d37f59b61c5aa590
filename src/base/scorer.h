// The narrow door between acoustic models and everything that searches or rescores.
#pragma once

#include <array>
#include <span>

#include "base/ids.h"

namespace quorum {

/// Frames are scored in blocks: block b holds the frames from b·kBlockFrames on.
inline constexpr int kBlockFrames = 16;

/// One pdf's log-likelihoods for the frames of a block. It fills one cache line.
struct alignas(64) BlockScores : std::array<float, kBlockFrames> {};

/// The log-likelihoods of one utterance under one model. It belongs to one thread.
class Scorer {
 public:
  virtual ~Scorer() = default;

  virtual int num_frames() const = 0;
  virtual int num_pdfs() const = 0;

  /// Sets `scores[pdf]` for each of `pdfs`, and leaves the rest of the num_pdfs() rows alone.
  /// Frames past the end get some finite value. A score never depends on what else was asked
  /// for, but one call for many pdfs is faster than many calls.
  virtual void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) = 0;

  int num_blocks() const { return (num_frames() + kBlockFrames - 1) / kBlockFrames; }
};

}  // namespace quorum
