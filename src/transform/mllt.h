// The maximum-likelihood linear transform: the square A under which diagonal covariances fit best.
#pragma once

#include <string>

#include "transform/occupation.h"
#include "transform/row_objective.h"

namespace quorum {

struct MlltStats {
  /// G_i = Σ γ·(x − μ)(x − μ)ᵀ / σ²_i over frames and Gaussians, and k_i = 0.
  RowObjective objective;

  bool same_shape(const MlltStats& other) const {
    return objective.rows() == other.objective.rows();
  }
  void add(const MlltStats& other) { objective.add(other.objective); }

  static MlltStats read(Reader& reader);
  void write(Writer& writer) const;
};

MlltStats accumulate_mllt(Batch& batch, const GmmModel& model, const std::string& features,
                          OccupationTable& occupations);

TransformEstimate estimate_mllt(const MlltStats& stats);

}  // namespace quorum
