#include "align/filler_scorer.h"

#include <algorithm>

#include "base/log_math.h"

namespace quorum {

FillerScorer::FillerScorer(Scorer& base, std::span<const PdfId> silence_pdfs, float penalty,
                           std::vector<bool> is_break)
    : base_(base),
      silence_pdfs_(silence_pdfs),
      penalty_(penalty),
      is_break_(std::move(is_break)),
      scores_(base.num_pdfs()),
      evidence_(static_cast<std::size_t>(base.num_blocks()) * kBlockFrames) {
  is_break_.resize(evidence_.size());
  for (int pdf = 0; pdf < base.num_pdfs(); ++pdf) all_pdfs_.push_back(PdfId{pdf});
}

void FillerScorer::score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) {
  if (block != block_) score_block(block);
  for (const PdfId pdf : pdfs) {
    const BlockScores absolute = scores_[to_int(pdf)];
    BlockScores& relative = scores[to_int(pdf)];
    for (int t = 0; t < kBlockFrames; ++t) relative[t] = absolute[t] - best_[t];
  }
}

void FillerScorer::score_block(int block) {
  constexpr float kForbidding = 1e4F;
  block_ = block;
  base_.score(block, all_pdfs_, scores_);
  BlockScores best;
  best.fill(-kInfiniteCost);
  for (const BlockScores& row : scores_) {
    for (int t = 0; t < kBlockFrames; ++t) best[t] = row[t] > best[t] ? row[t] : best[t];
  }
  for (int t = 0, frame = block * kBlockFrames; t < kBlockFrames; ++t, ++frame) {
    best_[t] = best[t] + (is_break_[frame] ? kForbidding : 0);
    const float floor = is_break_[frame] ? best_[t] : best[t] - penalty_;
    float silence = -kInfiniteCost;
    for (const PdfId pdf : silence_pdfs_) {
      float& score = scores_[to_int(pdf)][t];
      silence = std::max(silence, score);
      score = std::max(score, floor);
    }
    evidence_[frame] = best[t] - silence;
  }
}

}  // namespace quorum
