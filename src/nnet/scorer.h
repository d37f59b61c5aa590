#pragma once

#include "base/scorer.h"
#include "nnet/activations.h"

namespace quorum {

/// Log posterior less log prior. It borrows its arguments, and its memory does not grow with the
/// utterance: it scores a stretch of frames at a time, so blocks are best asked for in order.
class NetworkScorer final : public Scorer {
 public:
  NetworkScorer(const Network& network, const Matrix& features);

  int num_frames() const override { return features_.rows(); }
  int num_pdfs() const override { return network_.num_pdfs(); }
  void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) override;

 private:
  static constexpr int kStretchFrames = 16 * kBlockFrames;

  void compute_stretch(int first_frame);

  const Network& network_;
  const Matrix& features_;
  int first_frame_ = -1;
  Activations activations_;
  std::vector<float> log_sums_;
};

}  // namespace quorum
