#include "decode/frame_costs.h"

#include "base/log_math.h"

namespace quorum {

void FrameCosts::start(Scorer& scorer, float acoustic_scale) {
  scorer_ = &scorer;
  scale_ = -acoustic_scale;
  wanted_.clear();
  if (costs_.cols() == scorer.num_pdfs() + 1) return;
  known_.resize(scorer.num_pdfs() + 1);
  scores_.resize(scorer.num_pdfs());
  costs_ = Matrix(kBlockFrames, scorer.num_pdfs() + 1);
  std::ranges::fill(costs_.values(), kInfiniteCost);
}

void FrameCosts::move_to(int frame) {
  block_ = frame / kBlockFrames;
  lane_ = frame % kBlockFrames;
  if (lane_ > 0) return;
  std::ranges::fill(known_, Known::kNo);
  known_.back() = Known::kYes;
  least_.fill(kInfiniteCost);
}

const float* FrameCosts::costs() {
  if (!wanted_.empty()) {
    scorer_->score(block_, wanted_, scores_);
    BlockScores least = least_;
    for (const PdfId pdf : wanted_) {
      BlockScores scaled = scores_[to_int(pdf)];
      for (int lane = 0; lane < kBlockFrames; ++lane) {
        scaled[lane] *= scale_;
        least[lane] = scaled[lane] < least[lane] ? scaled[lane] : least[lane];
      }
      for (int lane = lane_; lane < kBlockFrames; ++lane) costs_(lane, to_int(pdf)) = scaled[lane];
    }
    least_ = least;
    wanted_.clear();
  }
  return costs_.row(lane_).data();
}

}  // namespace quorum
