// Heteroscedastic LDA: the square A that makes the features likeliest when its first rows feed the
// model, and its other rows one Gaussian that all states share. Those other rows are then dropped.
#pragma once

#include <string>
#include <vector>

#include "transform/occupation.h"
#include "transform/row_objective.h"

namespace quorum {

/// Moments of the unprojected features. Gaussians are numbered through all the pdfs.
struct HldaStats {
  std::vector<double> counts;  ///< For each Gaussian.
  DoubleMatrix sums;           ///< A row for each Gaussian.
  /// Row i is Σ γ·x·xᵀ / σ²_i, packed, for each dimension of the model. One more has Σ γ·x·xᵀ.
  DoubleMatrix scatters;

  int model_dim() const { return scatters.rows() - 1; }
  int feature_dim() const { return sums.cols(); }

  bool same_shape(const HldaStats& other) const;
  void add(const HldaStats& other);

  static HldaStats read(Reader& reader);
  void write(Writer& writer) const;
};

/// The first rows of `transform` make the model's features. An empty one keeps the first columns.
HldaStats accumulate_hlda(Batch& batch, const GmmModel& model, const DoubleMatrix& transform,
                          const std::string& features, OccupationTable& occupations);

struct HldaEstimate {
  GmmModel model;           ///< With the means of the newly projected features.
  DoubleMatrix full;        ///< Square, for the next estimate.
  DoubleMatrix projection;  ///< Its first rows.
  double count = 0;
  double gain = 0;  ///< In log-likelihood, apart from what the new means bring.
};

/// Improves the transform and the means together, keeping the variances. `model` and `full` are
/// those that the statistics were gathered with; an empty `full` is the identity.
HldaEstimate estimate_hlda(const HldaStats& stats, const GmmModel& model, DoubleMatrix full);

}  // namespace quorum
