#include "transform/offset_transform.h"

#include <cmath>
#include <numeric>

#include "base/linalg.h"
#include "gmm/model.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

constexpr int kOffsetTransformVersion = 1;
constexpr int kMostOffsetContext = 50;

}  // namespace

void OffsetOptions::register_with(Options& options) {
  options.add("context", context, "Frames on each side that add to a frame's offset.",
              between(0, kMostOffsetContext));
  options.add("num-best", num_best, "Gaussians that count at each frame.", at_least(1));
  options.add("posterior-scale", posterior_scale,
              "Size of the offset feature that is a Gaussian's bare posterior.", between(0, 1000));
}

Ragged<int> OffsetFeatures::by_gaussian(int num_gaussians) const {
  std::vector<int> places(parts.size());
  std::iota(places.begin(), places.end(), 0);
  return Ragged<int>::grouped(
      num_gaussians, places, [this](int place) { return parts[place].gaussian; },
      [](int place) { return place; });
}

Matrix OffsetFeatures::rows(std::span<const int> places) const {
  const std::size_t width = values.size() / parts.size();
  Matrix result(static_cast<int>(places.size()), static_cast<int>(width));
  for (int r = 0; r < result.rows(); ++r) {
    std::copy_n(&values[places[r] * width], width, &result(r, 0));
  }
  return result;
}

OffsetTransform::OffsetTransform(Gmm gaussians, const OffsetOptions& options)
    : OffsetTransform(std::move(gaussians), options, {}) {
  blocks_.assign(gaussians_.size(), Matrix(dim() + 1, (2 * context() + 1) * dim()));
}

OffsetTransform::OffsetTransform(Gmm gaussians, const OffsetOptions& options,
                                 std::vector<Matrix> blocks)
    : gaussians_(std::move(gaussians)),
      options_(options),
      blocks_(std::move(blocks)),
      selector_(gaussians_, options.num_best),
      means_(gaussians_.means()),
      inv_deviations_(gaussians_.inv_vars) {
  for (float& value : inv_deviations_.values()) value = std::sqrt(value);
}

OffsetFeatures OffsetTransform::expand(const Matrix& features) const {
  check_features(features, features.rows(), dim());
  const std::vector<SelectedGaussian> selected = selector_.select(frame_moments(features));
  OffsetFeatures expanded{.values = std::vector<float>(selected.size() * (dim() + 1))};
  float* next = expanded.values.data();
  for (int i = 0; i < std::ssize(selected); ++i) {
    const auto [g, posterior] = selected[i];
    if (posterior == 0) continue;
    const int t = i / selector_.num_best();
    expanded.parts.push_back({g, t});
    for (int d = 0; d < dim(); ++d) {
      *next++ = posterior * (features(t, d) - means_(g, d)) * inv_deviations_(g, d);
    }
    *next++ = posterior * options_.posterior_scale;
  }
  expanded.values.resize(next - expanded.values.data());
  return expanded;
}

Matrix OffsetTransform::apply(const Matrix& features, const OffsetFeatures& expanded) const {
  // Margins take what falls outside the utterance.
  Matrix offsets(features.rows() + 2 * context(), dim());
  const Ragged<int> places = expanded.by_gaussian(gaussians_.size());
  for (int g = 0; g < places.size(); ++g) {
    if (places[g].empty()) continue;
    const Matrix windows = product(expanded.rows(places[g]), blocks_[g]);
    for (int r = 0; const int place : places[g]) {
      add_scaled(std::span(&offsets(expanded.parts[place].frame, 0), windows.cols()),
                 windows.row(r++));
    }
  }
  Matrix result = features;
  add_scaled(result.values(), std::span(&offsets(context(), 0), result.values().size()));
  return result;
}

std::optional<OffsetTransform> OffsetTransform::read_if_present(Reader& reader) {
  if (!reader.accept("<OffsetTransform>")) return std::nullopt;
  if (const int version = reader.count(); version != kOffsetTransformVersion) {
    reader.reject("the feature transform has format version {}, and this program reads {}", version,
                  kOffsetTransformVersion);
  }
  OffsetOptions options;
  reader.expect("<Context>");
  options.context = reader.count(kMostOffsetContext);
  reader.expect("<NumBest>");
  options.num_best = reader.count();
  reader.expect("<PosteriorScale>");
  options.posterior_scale = reader.number<float>();
  if (options.num_best == 0 || !std::isfinite(options.posterior_scale)) {
    reader.reject("the feature transform selects no Gaussian, or its scale is not finite");
  }
  Gmm gaussians = Gmm::read(reader);
  const int rows = gaussians.dim() + 1;
  const int cols = (2 * options.context + 1) * gaussians.dim();
  std::vector<Matrix> blocks;
  for (int g = 0; g < gaussians.size(); ++g) {
    const Matrix& block = blocks.emplace_back(reader.matrix<float>());
    if (block.rows() != rows || block.cols() != cols || !all_finite(block.values())) {
      reader.reject("block {} of the feature transform is not {} by {} finite values", g, rows,
                    cols);
    }
  }
  reader.expect("</OffsetTransform>");
  return OffsetTransform(std::move(gaussians), options, std::move(blocks));
}

void OffsetTransform::write(Writer& writer) const {
  writer.token("<OffsetTransform>");
  writer.number(kOffsetTransformVersion);
  writer.token("<Context>");
  writer.number(options_.context);
  writer.token("<NumBest>");
  writer.number(options_.num_best);
  writer.token("<PosteriorScale>");
  writer.number(options_.posterior_scale);
  writer.newline();
  gaussians_.write(writer);
  for (const Matrix& block : blocks_) {
    if (!all_finite(block.values())) fail("the feature transform has a value that is not finite");
    writer.matrix(block);
  }
  writer.token("</OffsetTransform>");
  writer.newline();
}

}  // namespace quorum
