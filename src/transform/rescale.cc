#include "transform/rescale.h"

#include <algorithm>

#include "gmm/pooled_variance.h"

namespace quorum {

std::optional<MlEstimate> MlEstimate::of(const PdfStats& stats, int gaussian) {
  constexpr double kLeastCount = 10;
  // Statistics are stored as floats, so a smaller variance would be largely their rounding error.
  constexpr double kLeastShareOfSquare = 1e-5;
  MlEstimate estimate{stats.counts[gaussian]};
  if (estimate.count < kLeastCount) return std::nullopt;
  for (int d = 0; d < stats.dim(); ++d) {
    const double mean = stats.sums(gaussian, d) / estimate.count;
    const double square = stats.squares(gaussian, d) / estimate.count;
    if (square - mean * mean <= kLeastShareOfSquare * square) return std::nullopt;
    estimate.mean.push_back(mean);
    estimate.variance.push_back(square - mean * mean);
  }
  return estimate;
}

GmmModel rescale(GmmModel model, const GmmStats& before, const GmmStats& after,
                 double min_variance) {
  const bool pooled = has_pooled_variance(model);
  for (int p = 0; p < model.num_pdfs(); ++p) {
    Gmm& gmm = model.pdfs[p];
    DoubleMatrix means = gmm.means();
    DoubleMatrix variances = gmm.variances();
    for (int g = 0; g < gmm.size(); ++g) {
      const auto from = MlEstimate::of(before.pdfs[p], g);
      const auto to = MlEstimate::of(after.pdfs[p], g);
      if (!from || !to) continue;
      for (int d = 0; d < gmm.dim(); ++d) {
        means(g, d) += to->mean[d] - from->mean[d];
        if (pooled) continue;
        variances(g, d) =
            std::max(variances(g, d) * to->variance[d] / from->variance[d], min_variance);
      }
    }
    const std::vector<double> weights(gmm.weights.begin(), gmm.weights.end());
    gmm = Gmm::from_moments(weights, means, variances);
  }
  return model;
}

}  // namespace quorum
