#pragma once

#include <span>
#include <vector>

#include "base/scorer.h"

namespace quorum {

/// Lets silence stand for any sound, so that a search can pass over speech for which it has no
/// words. Silence never scores more than a penalty below the frame's best pdf: an on-line garbage
/// model. All scores are relative to that best.
class FillerScorer final : public Scorer {
 public:
  /// Only silence fits a frame that is flagged in `is_break`, which may be empty.
  FillerScorer(Scorer& base, std::span<const PdfId> silence_pdfs, float penalty,
               std::vector<bool> is_break = {});

  int num_frames() const override { return base_.num_frames(); }
  int num_pdfs() const override { return base_.num_pdfs(); }
  void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) override;

  /// For each frame scored so far, how far the best pdf beats true silence.
  std::span<const float> speech_evidence() const {
    return std::span(evidence_).first(num_frames());
  }

 private:
  void score_block(int block);

  Scorer& base_;
  std::span<const PdfId> silence_pdfs_;
  float penalty_;
  std::vector<bool> is_break_;
  std::vector<PdfId> all_pdfs_;
  int block_ = -1;
  std::vector<BlockScores> scores_;
  BlockScores best_{};
  std::vector<float> evidence_;
};

}  // namespace quorum
