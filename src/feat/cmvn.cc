#include "feat/cmvn.h"

#include <cmath>

#include "base/log.h"

namespace quorum {

void check_features(const Matrix& features) {
  if (features.empty()) fail_utterance("it has no frames");
  if (!all_finite(features.values())) fail_utterance("its features hold NaN or infinity");
}

DoubleMatrix cmvn_stats(const Matrix& features, std::span<const float> weights) {
  if (!weights.empty() && std::ssize(weights) != features.rows()) {
    fail_utterance("it has {} frames but {} weights", features.rows(), weights.size());
  }
  const int dim = features.cols();
  DoubleMatrix stats(2, dim + 1);
  const std::span<double> sums = stats.row(0);
  const std::span<double> squares = stats.row(1);
  for (int t = 0; t < features.rows(); ++t) {
    const double weight = weights.empty() ? 1 : weights[t];
    const std::span<const float> x = features.row(t);
    for (int d = 0; d < dim; ++d) {
      sums[d] += weight * x[d];
      squares[d] += weight * x[d] * x[d];
    }
    sums[dim] += weight;
  }
  return stats;
}

void add_cmvn_stats(DoubleMatrix& total, const DoubleMatrix& stats) {
  if (total.empty()) total = DoubleMatrix(stats.rows(), stats.cols());
  if (total.cols() != stats.cols()) {
    fail("features of {} dimensions follow some of {}", stats.cols() - 1, total.cols() - 1);
  }
  for (std::size_t i = 0; i < stats.values().size(); ++i) total.values()[i] += stats.values()[i];
}

void CmvnOptions::register_with(Options& options) {
  options.add("norm-means", norm_means, "Subtract the mean.");
  options.add("norm-vars", norm_vars, "Also divide by the standard deviation.");
}

void CmvnOptions::check() const {
  if (norm_vars && !norm_means) fail("--norm-vars=true needs --norm-means=true");
}

Normaliser::Normaliser(const DoubleMatrix& stats, const CmvnOptions& options) {
  const int dim = stats.cols() - 1;
  if (dim < 1 || stats.rows() > 2 || stats.rows() < (options.norm_vars ? 2 : 1)) {
    fail("expected CMVN statistics, found a {} by {} matrix", stats.rows(), stats.cols());
  }
  const double count = stats(0, dim);
  if (!(count > 0) || !all_finite(stats.values())) {
    fail_utterance("its CMVN statistics are empty or not finite");
  }
  for (const float skipped : options.skip_dims) {
    if (skipped != std::floor(skipped) || skipped >= static_cast<float>(dim)) {
      fail("--skip-dims: {} is not one of the columns 0 to {}", skipped, dim - 1);
    }
  }
  scales_.assign(dim, 1);
  offsets_.assign(dim, 0);
  int num_constant = 0;
  for (int d = 0; d < dim; ++d) {
    if (std::ranges::count(options.skip_dims, static_cast<float>(d)) > 0) continue;
    const double mean = stats(0, d) / count;
    const double variance = options.norm_vars ? stats(1, d) / count - mean * mean : 1;
    // Scaling up a constant column would only magnify its rounding errors.
    const bool constant = options.norm_vars && variance <= 1e-12 * mean * mean + 1e-20;
    const double deviation = constant ? 1 : std::sqrt(variance);
    num_constant += constant ? 1 : 0;
    scales_[d] = static_cast<float>(options.reverse ? deviation : 1 / deviation);
    offsets_[d] = static_cast<float>(options.reverse ? mean : -mean / deviation);
  }
  if (num_constant > 0)
    warn("{} constant feature column(s) are shifted but not scaled", num_constant);
}

void Normaliser::apply(Matrix& features) const {
  if (features.cols() != std::ssize(scales_)) {
    fail("the features have {} dimensions, but the CMVN statistics are for {}", features.cols(),
         scales_.size());
  }
  for (int t = 0; t < features.rows(); ++t) {
    const std::span<float> x = features.row(t);
    for (std::size_t d = 0; d < x.size(); ++d) x[d] = x[d] * scales_[d] + offsets_[d];
  }
}

}  // namespace quorum
