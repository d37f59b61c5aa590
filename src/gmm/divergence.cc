#include "gmm/divergence.h"

#include <numeric>

#include "base/parallel.h"
#include "gmm/scorer.h"

namespace quorum {
namespace {

/// The sigma points of the unscented transform: 2N rows for each Gaussian of dimension N.
Matrix sigma_points(const Gmm& gmm) {
  const DoubleMatrix means = gmm.means();
  const DoubleMatrix variances = gmm.variances();
  Matrix points(2 * gmm.dim() * gmm.size(), gmm.dim());
  for (int row = 0, m = 0; m < gmm.size(); ++m) {
    for (int k = 0; k < gmm.dim(); ++k) {
      for (const int sign : {-1, 1}) {
        std::ranges::copy(means.row(m), points.row(row).begin());
        points(row++, k) += static_cast<float>(sign * std::sqrt(gmm.dim() * variances(m, k)));
      }
    }
  }
  return points;
}

/// For each pdf q of the model, the mean of log q under `gmm`.
std::vector<double> mean_log_likelihoods(const Gmm& gmm, const PackedGmms& model) {
  const Matrix points = sigma_points(gmm);
  const int points_each = 2 * gmm.dim();
  // The weights of a boosted silence do not add up to 1.
  const double total = points_each * std::accumulate(gmm.weights.begin(), gmm.weights.end(), 0.0);
  std::vector<PdfId> pdfs(model.num_pdfs());
  for (int q = 0; q < model.num_pdfs(); ++q) pdfs[q] = PdfId{q};

  GmmScorer scorer(model, points);
  std::vector<BlockScores> scores(pdfs.size());
  std::vector<double> means(pdfs.size());
  for (int point = 0; point < points.rows(); ++point) {
    const int lane = point % kBlockFrames;
    if (lane == 0) scorer.score(point / kBlockFrames, pdfs, scores);
    const double share = gmm.weights[point / points_each] / total;
    for (std::size_t q = 0; q < pdfs.size(); ++q) means[q] += share * scores[q][lane];
  }
  return means;
}

}  // namespace

Matrix pdf_divergences(const GmmModel& model, int num_threads) {
  const PackedGmms packed(model);
  Matrix table(model.num_pdfs(), model.num_pdfs());
  parallel_for(num_threads, model.num_pdfs(), [&](int p) {
    const std::vector<double> means = mean_log_likelihoods(model.pdfs[p], packed);
    for (int q = 0; q < model.num_pdfs(); ++q) {
      table(p, q) = static_cast<float>(std::max(means[p] - means[q], 0.0));
    }
  });
  return table;
}

}  // namespace quorum
