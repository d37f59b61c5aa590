// Cepstral mean and variance normalisation.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "base/options.h"

namespace quorum {

/// Throws UtteranceError if there are no frames, or if a value is not finite.
void check_features(const Matrix& features);

/// Kaldi's layout: the sums and then the count in row 0, the sums of squares and then 0 in row 1.
/// Without `weights`, each frame counts once.
DoubleMatrix cmvn_stats(const Matrix& features, std::span<const float> weights = {});

/// Adds to `total`, which may still be empty.
void add_cmvn_stats(DoubleMatrix& total, const DoubleMatrix& stats);

struct CmvnOptions {
  bool norm_means = true;
  bool norm_vars = false;
  bool reverse = false;          ///< Give normalised features this mean and variance.
  std::vector<float> skip_dims;  ///< Columns that stay as they are.

  /// Adds --norm-means and --norm-vars.
  void register_with(Options& options);
  /// Throws if the options contradict one another.
  void check() const;
};

/// The shift and scale of each column that one speaker's statistics ask for.
class Normaliser {
 public:
  Normaliser() = default;
  Normaliser(const DoubleMatrix& stats, const CmvnOptions& options);

  void apply(Matrix& features) const;

 private:
  std::vector<float> scales_, offsets_;
};

}  // namespace quorum
