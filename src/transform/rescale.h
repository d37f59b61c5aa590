// How a model follows a change of its features. Each mean moves as far as its ML estimate does, and
// each variance by the same factor. For an ML model that is re-estimation; a discriminatively
// trained one keeps what it has learnt.
#pragma once

#include <optional>
#include <vector>

#include "gmm/model.h"
#include "gmm/stats.h"

namespace quorum {

/// What ML statistics say of one Gaussian.
struct MlEstimate {
  double count;
  std::vector<double> mean, variance;

  /// Nothing if the Gaussian has too few frames, or frames too much alike. It then stays as it is.
  static std::optional<MlEstimate> of(const PdfStats& stats, int gaussian);
};

/// Both sets of statistics must match the model. A pooled variance stays as it is.
GmmModel rescale(GmmModel model, const GmmStats& before, const GmmStats& after,
                 double min_variance);

}  // namespace quorum
