#include "transform/fmllr.h"

#include "base/linalg.h"
#include "transform/symmetric.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

/// The element of a packed matrix in row j and column k <= j.
double packed_element(std::span<const double> packed, int j, int k) {
  return packed[packed_size(j) + k];
}

/// With A diagonal, each dimension is an fMLLR problem of its own, which one sweep solves.
std::optional<DoubleMatrix> diagonal_fmllr(const RowObjective& stats) {
  const int dim = stats.rows();
  DoubleMatrix transform(dim, dim + 1);
  for (int i = 0; i < dim; ++i) {
    const std::span<const double> g = stats.quadratic.row(i);
    const RowObjective single{
        stats.count, DoubleMatrix(1, 2, {stats.linear(i, i), stats.linear(i, dim)}),
        DoubleMatrix(
            1, 3,
            {packed_element(g, i, i), packed_element(g, dim, i), packed_element(g, dim, dim)})};
    const auto best = maximise_rows(single, DoubleMatrix::identity(1, 2), 1);
    if (!best) return std::nullopt;
    transform(i, i) = best->transform(0, 0);
    transform(i, dim) = best->transform(0, 1);
  }
  return transform;
}

DoubleMatrix offset_fmllr(const RowObjective& stats) {
  const int dim = stats.rows();
  DoubleMatrix transform = DoubleMatrix::identity(dim, dim + 1);
  for (int i = 0; i < dim; ++i) {
    const std::span<const double> g = stats.quadratic.row(i);
    transform(i, dim) =
        (stats.linear(i, dim) - packed_element(g, dim, i)) / packed_element(g, dim, dim);
  }
  return transform;
}

}  // namespace

void FmllrOptions::register_with(Options& options) {
  options.add_choice("fmllr-update-type", update, {"full", "diag", "offset", "none"},
                     "The part of the transform to estimate.");
  options.add("fmllr-min-count", min_count, "A speaker with fewer frames is not adapted.",
              at_least(0));
  options.add("fmllr-num-iters", num_iters, "Sweeps over the rows of a full transform.",
              at_least(1));
}

RowObjective fmllr_stats(const GmmModel& model, const Matrix& features,
                         const Occupations& gaussians) {
  // Frames without weight, which are often all the silence, get no row.
  std::vector<int> frames;
  for (const Occupation& share : gaussians) {
    if (frames.empty() || frames.back() != share.frame) frames.push_back(share.frame);
  }
  const int count = static_cast<int>(frames.size()), dim = model.dim();
  Matrix extended(count, dim + 1), precisions(count, dim), scaled_means(count, dim);
  for (int n = 0; n < count; ++n) {
    std::ranges::copy(features.row(frames[n]), extended.row(n).begin());
    extended(n, dim) = 1;
  }

  RowObjective stats;
  int n = 0;
  for (const auto& [frame, pdf, weight, m] : gaussians) {
    if (frames[n] != frame) ++n;
    const Gmm& gmm = model.pdf(pdf);
    add_scaled(precisions.row(n), gmm.inv_vars.row(m), weight);
    add_scaled(scaled_means.row(n), gmm.means_invvars.row(m), weight);
    stats.count += weight;
  }
  stats.linear = DoubleMatrix(product(transposed(scaled_means), extended));
  stats.quadratic = weighted_outer_products(precisions, extended);
  return stats;
}

std::optional<TransformEstimate> estimate_fmllr(const RowObjective& stats,
                                                const FmllrOptions& options) {
  const DoubleMatrix identity = DoubleMatrix::identity(stats.rows(), stats.cols());
  if (options.update == FmllrUpdate::kNone) return TransformEstimate{identity};
  if (stats.count <= 0 || stats.count < options.min_count) return std::nullopt;
  if (options.update == FmllrUpdate::kFull) {
    return maximise_rows(stats, identity, options.num_iters);
  }
  const std::optional<DoubleMatrix> transform =
      options.update == FmllrUpdate::kDiagonal ? diagonal_fmllr(stats) : offset_fmllr(stats);
  if (!transform) return std::nullopt;
  return TransformEstimate{*transform, stats.value(*transform) - stats.value(identity)};
}

}  // namespace quorum
