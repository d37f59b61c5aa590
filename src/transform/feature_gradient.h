// ∂F/∂y_t: how a criterion's objective depends on the features that a GMM model scores.
#pragma once

#include <vector>

#include "gmm/model.h"
#include "gmm/stats.h"
#include "hmm/posterior.h"

namespace quorum {

/// Threads may share it.
class FeatureGradient {
 public:
  /// The direct part alone, which holds the model fixed. The model must outlive it.
  FeatureGradient(const GmmModel& model, float acoustic_scale);

  /// Adds the indirect part, through the means and variances that rescale() would move.
  /// Both sets of statistics are of the whole corpus under this model: `net` of the criterion's
  /// signed weights, and `ml` of the reference alignments.
  void include_indirect(const GmmStats& net, const GmmStats& ml);

  /// A row for each frame.
  Matrix compute(const Matrix& features, const FrameWeights& weights,
                 const Alignment& reference) const;

 private:
  /// In either part, a Gaussian adds its share of a frame times (constant - slope·y).
  struct Pulls {
    Matrix constants, slopes;  ///< A row for each Gaussian of a pdf.
  };

  void add_pulls(const std::vector<Pulls>& pulls, const Matrix& features,
                 const FrameWeights& weights, Matrix& gradient) const;

  const GmmModel& model_;
  float acoustic_scale_;
  std::vector<Pulls> direct_, indirect_;
};

}  // namespace quorum
