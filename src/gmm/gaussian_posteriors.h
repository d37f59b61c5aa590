#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "gmm/gmm.h"

namespace quorum {

/// The posteriors of one pdf's Gaussians at chosen frames. It is a workspace: keep one for each
/// thread. Frames are scored 16 at a time, so gather those of a pdf into one call where you can.
class GaussianPosteriors {
 public:
  /// `frames` are rows of `features`, in any order. Columns beyond the pdf's dimension are ignored.
  void compute(const Gmm& gmm, const Matrix& features, std::span<const int> frames);

  /// One value for each of `frames`. Over the Gaussians they sum to 1.
  std::span<float> of_gaussian(int g) { return {posteriors_.data() + g * stride_, size_}; }
  std::span<const float> of_gaussian(int g) const {
    return {posteriors_.data() + g * stride_, size_};
  }
  /// Under the whole mixture, for each of `frames`.
  std::span<const float> log_likelihoods() const { return {log_likelihoods_.data(), size_}; }

 private:
  std::size_t size_ = 0, stride_ = 0;
  std::vector<float> posteriors_, log_likelihoods_, block_;
};

}  // namespace quorum
