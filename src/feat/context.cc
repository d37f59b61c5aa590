#include "feat/context.h"

#include <algorithm>

namespace quorum {
namespace {

/// The filter that gives the regression slope of what `filter` gives.
std::vector<double> slope_of(const std::vector<double>& filter, int window) {
  const double sum_of_squares = window * (window + 1) * (2 * window + 1) / 3.0;
  std::vector<double> slope(filter.size() + 2 * window);
  for (std::size_t i = 0; i < filter.size(); ++i) {
    for (int j = -window; j <= window; ++j) slope[i + window + j] += filter[i] * j / sum_of_squares;
  }
  return slope;
}

}  // namespace

void DeltaOptions::register_with(Options& options) {
  options.add("delta-order", order, "Orders of differences to append.", between(0, 10));
  options.add("delta-window", window, "Frames on each side of a difference.", between(1, 100));
}

void SpliceOptions::register_with(Options& options) {
  options.add("left-context", left, "Earlier frames to splice on.", between(0, 1000));
  options.add("right-context", right, "Later frames to splice on.", between(0, 1000));
}

Matrix pad_frames(const Matrix& features, SpliceOptions context) {
  std::vector<float> values;
  const int num_rows = features.rows() + context.left + context.right;
  values.reserve(static_cast<std::size_t>(num_rows) * features.cols());
  const auto append = [&values](std::span<const float> part, int times) {
    for (int i = 0; i < times; ++i) values.insert(values.end(), part.begin(), part.end());
  };
  append(features.row(0), context.left);
  append(features.values(), 1);
  append(features.row(features.rows() - 1), context.right);
  return {num_rows, features.cols(), std::move(values)};
}

Matrix add_deltas(const Matrix& features, DeltaOptions options) {
  const int dim = features.cols();
  const int reach = options.order * options.window;
  const Matrix padded = pad_frames(features, {reach, reach});
  Matrix result(features.rows(), dim * (options.order + 1));
  std::vector<double> filter{1};
  for (int order = 0; order <= options.order; ++order) {
    // A shift by whole frames is a shift in memory, so each tap is one long loop.
    Matrix filtered(features.rows(), dim);
    const std::span<float> sum = filtered.values();
    for (int tap = 0; tap < std::ssize(filter); ++tap) {
      const auto weight = static_cast<float>(filter[tap]);
      const float* shifted = &padded(reach - order * options.window + tap, 0);
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += weight * shifted[i];
    }
    for (int t = 0; t < result.rows(); ++t)
      std::ranges::copy(filtered.row(t), &result(t, order * dim));
    filter = slope_of(filter, options.window);
  }
  return result;
}

Matrix splice(const Matrix& features, SpliceOptions context) {
  const Matrix padded = pad_frames(features, context);
  Matrix result(features.rows(), features.cols() * context.width());
  for (int t = 0; t < result.rows(); ++t) std::copy_n(&padded(t, 0), result.cols(), &result(t, 0));
  return result;
}

Matrix first_columns(const Matrix& features, int count) {
  if (count > features.cols()) fail("cannot keep {} of {} dimensions", count, features.cols());
  Matrix result(features.rows(), count);
  for (int t = 0; t < result.rows(); ++t) std::copy_n(&features(t, 0), count, &result(t, 0));
  return result;
}

}  // namespace quorum
