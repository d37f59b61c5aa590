// ∂F/∂M of an OffsetTransform, and the step that is taken along it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/options.h"
#include "gmm/stats_alpha.h"
#include "transform/fmmi_model.h"

namespace quorum {

struct OffsetStats {
  /// Σ_t (∂F/∂y_t)·h_tᵀ, and the same sum of its terms' sizes, in the blocks of the transform.
  std::vector<Matrix> gradient, magnitude;
  double frames = 0;
  std::uint32_t transform_checksum = 0;
  std::optional<StatsAlpha> alpha;  ///< Version 1 of the file has none.

  OffsetStats() = default;
  /// Zeros.
  explicit OffsetStats(const OffsetTransform& transform);

  static OffsetStats read(Reader& reader);
  void write(Writer& writer) const;

  /// Whether the two were gathered with the same transform.
  bool same_shape(const OffsetStats& other) const;
  /// Throws if the alphas differ.
  void add(const OffsetStats& other);
};

/// Collects utterances into chunks, so that each block of the statistics meets many frames at once.
/// The sums do not depend on the number of threads.
class OffsetAccumulator {
 public:
  OffsetAccumulator(const OffsetTransform& transform, int num_threads);

  /// `gradient` is ∂F/∂y, a row for each frame. For one thread at a time.
  void add(const OffsetFeatures& expanded, const Matrix& gradient);
  OffsetStats take() &&;

 private:
  void sum_chunk();

  int dim_, context_, num_threads_;
  OffsetStats stats_;
  OffsetFeatures expanded_;
  std::vector<float> gradients_;  // With `context_` rows of zeros on each side of an utterance.
};

struct OffsetUpdateOptions {
  double learning_rate = 0.1;
  double smoothing = 100;

  void register_with(Options& options);
};

/// Takes one step, and returns the rise in the objective that the gradient predicts.
/// The statistics must be of the model's transform.
double update_offsets(FmmiModel& model, const OffsetStats& stats,
                      const OffsetUpdateOptions& options);

}  // namespace quorum
