#include "transform/gaussian_selector.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/linalg.h"

namespace quorum {
namespace {

/// Appends the `count` highest scores, as posteriors.
void append_best(std::span<const float> scores, int count, std::vector<SelectedGaussian>& all) {
  // Until the end, `posterior` holds the score.
  all.insert(all.end(), count, {0, std::numeric_limits<float>::lowest()});
  const auto best = std::span(all).last(count);
  float least = best.back().posterior;
  for (int g = 0; g < std::ssize(scores); ++g) {
    if (!(scores[g] > least)) continue;
    int place = count - 1;
    for (; place > 0 && scores[g] > best[place - 1].posterior; --place) {
      best[place] = best[place - 1];
    }
    best[place] = {g, scores[g]};
    least = best.back().posterior;
  }

  // A negligible posterior becomes zero, since its products would be denormal, and slow.
  constexpr float kLeastLog = -20;
  const float top = best.front().posterior;
  float total = 0;
  for (auto& [index, value] : best) {
    total += value = value - top > kLeastLog ? std::exp(value - top) : 0;
  }
  for (auto& [index, value] : best) value /= total;
}

}  // namespace

Matrix frame_moments(const Matrix& features) {
  const int dim = features.cols();
  Matrix moments(features.rows(), 1 + 2 * dim);
  for (int t = 0; t < features.rows(); ++t) {
    moments(t, 0) = 1;
    for (int d = 0; d < dim; ++d) {
      moments(t, 1 + d) = features(t, d);
      moments(t, 1 + dim + d) = features(t, d) * features(t, d);
    }
  }
  return moments;
}

GaussianSelector::GaussianSelector(const Gmm& gmm, int num_best)
    : coefficients_(1 + 2 * gmm.dim(), gmm.size()), num_best_(std::min(num_best, gmm.size())) {
  for (int g = 0; g < gmm.size(); ++g) {
    coefficients_(0, g) = gmm.gconsts[g];
    for (int d = 0; d < gmm.dim(); ++d) {
      coefficients_(1 + d, g) = gmm.means_invvars(g, d);
      coefficients_(1 + gmm.dim() + d, g) = -gmm.inv_vars(g, d) / 2;
    }
  }
}

std::vector<SelectedGaussian> GaussianSelector::select(const Matrix& moments) const {
  constexpr int kRowsAtOnce = 192;  // Their scores stay in the cache.
  std::vector<SelectedGaussian> selected;
  selected.reserve(static_cast<std::size_t>(moments.rows()) * num_best_);
  for (int first = 0; first < moments.rows(); first += kRowsAtOnce) {
    const int rows = std::min(kRowsAtOnce, moments.rows() - first);
    const Matrix scores =
        product({&moments(first, 0), rows, moments.cols(), moments.cols()}, coefficients_);
    for (int r = 0; r < rows; ++r) append_best(scores.row(r), num_best_, selected);
  }
  return selected;
}

}  // namespace quorum
