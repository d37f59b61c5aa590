#pragma once

#include <vector>

#include "base/matrix.h"
#include "gmm/gmm.h"

namespace quorum {

struct SelectedGaussian {
  int index;
  float posterior;  ///< Among those that were selected with it.
};

/// A row (1, x, x²) for each frame: the frame's Moments.
Matrix frame_moments(const Matrix& features);

/// Finds the likeliest few Gaussians of one large mixture. Threads may share it.
class GaussianSelector {
 public:
  /// It selects them all if the mixture has fewer than `num_best`.
  GaussianSelector(const Gmm& gmm, int num_best);

  int num_best() const { return num_best_; }

  /// num_best() entries for each row, the best first. A row holds Moments with a count of 1: of a
  /// frame, or of a Gaussian, which is then judged by its mean log-likelihood.
  std::vector<SelectedGaussian> select(const Matrix& moments) const;

 private:
  Matrix coefficients_;  // Moments times these are log-likelihoods, a column for each Gaussian.
  int num_best_;
};

}  // namespace quorum
