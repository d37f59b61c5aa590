#include "gmm/scorer.h"

#include <numbers>

#include "base/huge_pages.h"
#include "gmm/model.h"
#include "gmm/scorer_kernel.h"

namespace quorum {

PackedGmms::PackedGmms(const GmmModel& model)
    : rows_(model.num_gaussians(), 1 + 2 * model.dim()), best_gaussian_(model.best_gaussian) {
  constexpr float kToBase2 = std::numbers::log2e_v<float>;
  constexpr float kLogOfZeroWeight = -1e30F;  // Stands for log 0, since infinity would give NaNs.
  int next = 0;
  for (const Gmm& gmm : model.pdfs) {
    for (int g = 0; g < gmm.size(); ++g) {
      const std::span<float> packed = rows_.row(next++);
      packed[0] = kToBase2 * std::max(gmm.gconsts[g], kLogOfZeroWeight);
      for (int d = 0; d < dim(); ++d) {
        packed[1 + 2 * d] = kToBase2 * gmm.means_invvars(g, d);
        packed[2 + 2 * d] = kToBase2 * -0.5F * gmm.inv_vars(g, d);
      }
    }
    first_.push_back(next);
  }
  prefer_huge_pages(std::as_bytes(rows_.values()));
}

GmmScorer::GmmScorer(const PackedGmms& gmms, const Matrix& features)
    : gmms_(gmms), features_(features), terms_(2 * gmms.dim()) {
  if (!features.empty() && features.cols() != gmms.dim()) {
    fail("the features have {} dimensions and the model has {}; do they belong together?",
         features.cols(), gmms.dim());
  }
}

void GmmScorer::load_block(int block) {
  if (std::exchange(loaded_block_, block) == block) return;
  for (int lane = 0; lane < kBlockFrames; ++lane) {
    const auto frame = features_.row(std::min(block * kBlockFrames + lane, num_frames() - 1));
    for (std::size_t d = 0; d < frame.size(); ++d) {
      terms_[2 * d][lane] = frame[d];
      terms_[2 * d + 1][lane] = frame[d] * frame[d];
    }
  }
}

void GmmScorer::score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) {
  // Enough to keep the kernel busy across pdf boundaries, and few enough to stay in cache.
  constexpr std::size_t kGaussiansAtOnce = 128;
  if (pdfs.empty()) return;
  load_block(block);
  const auto combine = gmms_.best_gaussian() ? block_best : block_log_sum;
  while (!pdfs.empty()) {
    std::size_t taken = 0;
    gaussians_.clear();
    for (; taken < pdfs.size() && gaussians_.size() < kGaussiansAtOnce; ++taken) {
      const PdfId pdf = pdfs[taken];
      for (int g = 0; g < gmms_.num_gaussians(pdf); ++g) gaussians_.push_back(gmms_.row(pdf, g));
    }
    if (densities_.size() < gaussians_.size()) densities_.resize(gaussians_.size());
    block_densities(gaussians_, terms_, densities_);

    std::span<const BlockScores> densities = densities_;
    for (const PdfId pdf : pdfs.first(taken)) {
      combine(densities.first(gmms_.num_gaussians(pdf)), scores[to_int(pdf)]);
      densities = densities.subspan(gmms_.num_gaussians(pdf));
    }
    pdfs = pdfs.subspan(taken);
  }
}

}  // namespace quorum
