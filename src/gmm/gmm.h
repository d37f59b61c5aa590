#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "io/serial.h"

namespace quorum {

/// One pdf: a mixture of diagonal Gaussians, a row for each, in the form that scoring needs:
/// log(w·N(x)) = gconst + Σ_d x_d·(means_invvars_d − ½·x_d·inv_vars_d).
struct Gmm {
  std::vector<float> weights;
  std::vector<float> gconsts;  ///< Derived: call compute_gconsts() after changing the others.
  Matrix means_invvars, inv_vars;

  static Gmm from_moments(std::span<const double> weights, const DoubleMatrix& means,
                          const DoubleMatrix& variances);

  /// Both throw unless all values are finite and all variances positive.
  static Gmm read(Reader& reader);
  void write(Writer& writer) const;

  int size() const { return static_cast<int>(weights.size()); }
  int dim() const { return inv_vars.cols(); }
  DoubleMatrix means() const;
  DoubleMatrix variances() const;

  void compute_gconsts();

  /// For a few points. Many frames go faster through GmmScorer or GaussianPosteriors.
  double log_likelihood(std::span<const float> point) const;

  bool operator==(const Gmm&) const = default;
};

}  // namespace quorum
