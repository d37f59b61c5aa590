#include "transform/offset_stats.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/linalg.h"
#include "base/parallel.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

constexpr int kOffsetStatsVersion = 2;

/// FNV-1a, a float at a time. Statistics of another iteration have the right shape, so only the
/// values can tell them apart.
std::uint32_t checksum_of(const OffsetTransform& transform) {
  std::uint32_t sum = 0x811C9DC5;
  const auto mix = [&sum](const Matrix& matrix) {
    for (const float value : matrix.values()) {
      sum = (sum ^ std::bit_cast<std::uint32_t>(value)) * 0x01000193;
    }
  };
  mix(transform.gaussians().means_invvars);
  for (const Matrix& block : transform.blocks()) mix(block);
  return sum;
}

bool same_block_sizes(const std::vector<Matrix>& a, const std::vector<Matrix>& b) {
  return std::ranges::equal(a, b, [](const Matrix& one, const Matrix& other) {
    return one.rows() == other.rows() && one.cols() == other.cols();
  });
}

/// In each dimension, the root of the mean variance of the model's Gaussians.
std::vector<double> typical_deviations(const GmmModel& model) {
  std::vector<double> deviations(model.dim());
  const double share = 1.0 / model.num_gaussians();
  for (const Gmm& gmm : model.pdfs) {
    const DoubleMatrix variances = gmm.variances();
    for (int g = 0; g < gmm.size(); ++g) add_scaled(std::span(deviations), variances.row(g), share);
  }
  for (double& value : deviations) value = std::sqrt(value);
  return deviations;
}

}  // namespace

OffsetStats::OffsetStats(const OffsetTransform& transform)
    : transform_checksum(checksum_of(transform)) {
  for (const Matrix& block : transform.blocks()) gradient.emplace_back(block.rows(), block.cols());
  magnitude = gradient;
}

OffsetStats OffsetStats::read(Reader& reader) {
  OffsetStats stats;
  reader.expect("<OffsetStats>");
  const int version = reader.count();
  if (version < 1 || version > kOffsetStatsVersion) {
    reader.reject("the statistics have format version {}, and this program reads 1 to {}", version,
                  kOffsetStatsVersion);
  }
  if (version >= 2) stats.alpha = StatsAlpha::read(reader);
  reader.expect("<Checksum>");
  stats.transform_checksum = reader.number<std::uint32_t>();
  reader.expect("<Frames>");
  stats.frames = reader.number<double>();
  if (!std::isfinite(stats.frames) || stats.frames < 1) {
    reader.reject("the statistics are of {} frames", stats.frames);
  }
  reader.expect("<NumBlocks>");
  for (int left = reader.count(); left > 0; --left) {
    for (auto* blocks : {&stats.gradient, &stats.magnitude}) {
      if (!all_finite(blocks->emplace_back(reader.matrix<float>()).values())) {
        reader.reject("the statistics hold a value that is not finite");
      }
    }
  }
  if (!same_block_sizes(stats.gradient, stats.magnitude)) {
    reader.reject("the two sums of the statistics differ in size; the data is damaged");
  }
  reader.expect("</OffsetStats>");
  return stats;
}

void OffsetStats::write(Writer& writer) const {
  writer.token("<OffsetStats>");
  writer.number(alpha ? kOffsetStatsVersion : 1);
  if (alpha) alpha->write(writer);
  writer.token("<Checksum>");
  writer.number(transform_checksum);
  writer.token("<Frames>");
  writer.number(frames);
  writer.token("<NumBlocks>");
  writer.number<int>(gradient.size());
  for (std::size_t g = 0; g < gradient.size(); ++g) {
    if (!all_finite(magnitude[g].values())) fail("the gradient is not finite");
    writer.matrix(gradient[g]);
    writer.matrix(magnitude[g]);
  }
  writer.token("</OffsetStats>");
  writer.newline();
}

bool OffsetStats::same_shape(const OffsetStats& other) const {
  return transform_checksum == other.transform_checksum &&
         same_block_sizes(gradient, other.gradient);
}

void OffsetStats::add(const OffsetStats& other) {
  alpha = common_alpha(alpha, other.alpha);
  for (std::size_t g = 0; g < gradient.size(); ++g) {
    add_scaled(gradient[g].values(), other.gradient[g].values());
    add_scaled(magnitude[g].values(), other.magnitude[g].values());
  }
  frames += other.frames;
}

OffsetAccumulator::OffsetAccumulator(const OffsetTransform& transform, int num_threads)
    : dim_(transform.dim()),
      context_(transform.context()),
      num_threads_(num_threads),
      stats_(transform) {}

void OffsetAccumulator::add(const OffsetFeatures& expanded, const Matrix& gradient) {
  constexpr int kChunkFrames = 1 << 15;
  // A part's frame becomes the row at which its window of gradients starts.
  const int start = static_cast<int>(gradients_.size() / dim_);
  for (const auto [g, t] : expanded.parts) expanded_.parts.push_back({g, start + t});
  expanded_.values.insert(expanded_.values.end(), expanded.values.begin(), expanded.values.end());
  gradients_.resize(gradients_.size() + (gradient.rows() + 2 * context_) * dim_);
  std::ranges::copy(gradient.values(), &gradients_[(start + context_) * dim_]);
  stats_.frames += gradient.rows();
  if (start + gradient.rows() >= kChunkFrames) sum_chunk();
}

void OffsetAccumulator::sum_chunk() {
  constexpr std::size_t kPartsAtOnce = 128;  // Their windows stay in the cache.
  const Ragged<int> places = expanded_.by_gaussian(static_cast<int>(stats_.gradient.size()));
  parallel_for(num_threads_, places.size(), [&](int g) {
    for (std::span<const int> left = places[g]; !left.empty();) {
      const auto taken = left.first(std::min(kPartsAtOnce, left.size()));
      left = left.subspan(taken.size());
      Matrix parts = expanded_.rows(taken);
      Matrix windows(parts.rows(), stats_.gradient[g].cols());
      for (int r = 0; const int place : taken) {
        std::copy_n(&gradients_[expanded_.parts[place].frame * dim_], windows.cols(),
                    &windows(r++, 0));
      }
      add_product(stats_.gradient[g], transposed(parts), windows);
      for (float& value : parts.values()) value = std::abs(value);
      for (float& value : windows.values()) value = std::abs(value);
      add_product(stats_.magnitude[g], transposed(parts), windows);
    }
  });
  expanded_.parts.clear();
  expanded_.values.clear();
  gradients_.clear();
}

OffsetStats OffsetAccumulator::take() && {
  sum_chunk();
  return std::move(stats_);
}

void OffsetUpdateOptions::register_with(Options& options) {
  options.add("learning-rate", learning_rate,
              "The longest step of an element of the transform, in standard deviations.",
              between(0, 10));
  options.add("smoothing", smoothing,
              "Frames' worth of evidence for no step, which holds back rare Gaussians.",
              at_least(0));
}

// An element steps by the share of its gradient's terms that agree, so the size of a step depends
// on neither the criterion's scale nor the features'.
double update_offsets(FmmiModel& model, const OffsetStats& stats,
                      const OffsetUpdateOptions& options) {
  const std::vector<double> deviations = typical_deviations(model.gmm);
  std::vector<double> prior(stats.magnitude.front().values().size());
  for (const Matrix& block : stats.magnitude) {
    add_scaled(std::span(prior), block.values(), options.smoothing / stats.frames);
  }
  double predicted_gain = 0;
  for (int g = 0; Matrix & block : model.transform.blocks()) {
    const auto gradient = stats.gradient[g].values();
    const auto magnitude = stats.magnitude[g++].values();
    for (std::size_t i = 0; i < gradient.size(); ++i) {
      if (magnitude[i] <= 0) continue;
      const double step = options.learning_rate * deviations[i % deviations.size()] * gradient[i] /
                          (magnitude[i] + prior[i]);
      block.data()[i] += static_cast<float>(step);
      predicted_gain += step * gradient[i];
    }
  }
  return predicted_gain;
}

}  // namespace quorum
