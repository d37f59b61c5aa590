#include "transform/lda.h"

#include <algorithm>
#include <cmath>

#include "base/linalg.h"
#include "base/log.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

/// Variances within classes are floored at this share of their mean.
constexpr double kWithinFloorShare = 1e-6;

void check_lda_is_possible(const LdaStats& stats, const LdaOptions& options) {
  if (options.dim > stats.dim()) {
    fail("--dim={} is more than the {} dimensions of the features", options.dim, stats.dim());
  }
  if (options.dim >= stats.num_classes() && !options.allow_large_dim) {
    fail("{} classes differ in fewer than {} directions; lower --dim, or give --allow-large-dim",
         stats.num_classes(), options.dim);
  }
  // Each class's mean uses up one frame.
  const auto classes_seen = std::ranges::count_if(stats.counts, [](double n) { return n > 0; });
  if (stats.total_count() < static_cast<double>(classes_seen + stats.dim())) {
    fail("{:.0f} frames in {} classes are too few for LDA in {} dimensions", stats.total_count(),
         classes_seen, stats.dim());
  }
}

/// The matrix that turns the covariance `scatter / count` into the identity.
DoubleMatrix floored_whitener(const DoubleMatrix& scatter, double count) {
  EigenDecomposition eigen = symmetric_eigen(scatter);
  const double floor =
      kWithinFloorShare * std::reduce(eigen.values.begin(), eigen.values.end()) / scatter.rows();
  if (floor <= 0) fail("the features do not vary within classes, so LDA is impossible");
  int num_floored = 0;
  for (int i = 0; i < scatter.rows(); ++i) {
    num_floored += eigen.values[i] < floor ? 1 : 0;
    const double deviation = std::sqrt(std::max(eigen.values[i], floor) / count);
    for (double& value : eigen.vectors.row(i)) value /= deviation;
  }
  if (num_floored > 0) {
    warn("floored the variance in {} of {} directions; is a feature constant or repeated?",
         num_floored, scatter.rows());
  }
  return eigen.vectors;
}

/// An eigenvector's sign would otherwise be left to LAPACK.
void make_largest_positive(std::span<double> row) {
  const auto [least, most] = std::ranges::minmax(row);
  if (-least <= most) return;
  for (double& value : row) value = -value;
}

}  // namespace

void LdaOptions::register_with(Options& options) {
  options.add("dim", dim, "Dimensions to keep.", at_least(1));
  options.add("allow-large-dim", allow_large_dim,
              "Allow as many dimensions as there are classes, or more.");
  options.add("remove-offset", remove_offset, "Add a column that moves the mean to zero.");
  options.add("within-class-factor", within_class_factor,
              "Scale each output as if its variance within classes were this.", at_least(0));
}

LdaEstimate estimate_lda(const LdaStats& stats, const LdaOptions& options) {
  check_lda_is_possible(stats, options);
  const double count = stats.total_count();
  DoubleMatrix mean(1, stats.dim());
  for (int c = 0; c < stats.num_classes(); ++c) {
    add_scaled(mean.values(), stats.sums.row(c), 1 / count);
  }
  DoubleMatrix between = stats.scatter_of_means();
  add_product(between, transposed(mean), mean, -count);

  const DoubleMatrix whitener = floored_whitener(stats.scatter_within(), count);
  const EigenDecomposition eigen =
      symmetric_eigen(product(product(whitener, between), transposed(whitener)));
  DoubleMatrix directions = product(eigen.vectors, whitener);

  LdaEstimate lda{.full = DoubleMatrix(stats.dim(), stats.dim() + (options.remove_offset ? 1 : 0))};
  for (int i = 0; i < stats.dim(); ++i) {
    const double variance = std::max(eigen.values[i] / count, 0.0);
    const std::span<double> row = lda.full.row(i);
    make_largest_positive(directions.row(i));
    add_scaled(row, directions.row(i),
               std::sqrt((options.within_class_factor + variance) / (1 + variance)));
    if (options.remove_offset) row.back() = -inner_product(mean.values(), row);
    lda.between_variances.push_back(variance);
  }
  lda.projection = leading_rows(lda.full, options.dim);
  return lda;
}

}  // namespace quorum
