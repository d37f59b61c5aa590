// The transform of feature-space discriminative training: y_t = x_t + M·h_t.
#pragma once

#include <optional>
#include <vector>

#include "base/options.h"
#include "base/ragged.h"
#include "gmm/gmm.h"
#include "io/serial.h"
#include "transform/gaussian_selector.h"

namespace quorum {

struct OffsetOptions {
  int context = 4;
  int num_best = 2;
  float posterior_scale = 5;  ///< β.

  void register_with(Options& options);
};

/// The parts of h that are not zero, before context is added.
struct OffsetFeatures {
  struct Part {
    int gaussian, frame;
  };
  std::vector<Part> parts;
  std::vector<float> values;  ///< For each part in turn, posterior × [(x - μ)/σ, β].

  /// The places in `parts` of each Gaussian's. Taking them together makes matrix products of what
  /// would be many sparse ones, and fetches each block of M once.
  Ragged<int> by_gaussian(int num_gaussians) const;
  /// The values of those parts, a row for each.
  Matrix rows(std::span<const int> places) const;
};

/// Threads may share it.
class OffsetTransform {
 public:
  /// With M = 0.
  OffsetTransform(Gmm gaussians, const OffsetOptions& options);

  static std::optional<OffsetTransform> read_if_present(Reader& reader);
  void write(Writer& writer) const;

  int dim() const { return gaussians_.dim(); }
  int context() const { return options_.context; }
  const Gmm& gaussians() const { return gaussians_; }

  /// Mᵀ, in a block for each Gaussian. A part of frame t, times its Gaussian's block, gives offsets
  /// for the frames from t - context to t + context, one after another.
  std::span<Matrix> blocks() { return blocks_; }
  std::span<const Matrix> blocks() const { return blocks_; }

  /// Throws as check_features() does.
  OffsetFeatures expand(const Matrix& features) const;
  Matrix apply(const Matrix& features, const OffsetFeatures& expanded) const;
  Matrix apply(const Matrix& features) const { return apply(features, expand(features)); }

 private:
  OffsetTransform(Gmm gaussians, const OffsetOptions& options, std::vector<Matrix> blocks);

  Gmm gaussians_;
  OffsetOptions options_;
  std::vector<Matrix> blocks_;

  GaussianSelector selector_;
  Matrix means_, inv_deviations_;
};

}  // namespace quorum
