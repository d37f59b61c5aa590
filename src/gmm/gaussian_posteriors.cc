#include "gmm/gaussian_posteriors.h"

#include "gmm/mixture_kernels.h"

namespace quorum {

void GaussianPosteriors::compute(const Gmm& gmm, const Matrix& features,
                                 std::span<const int> frames) {
  QUORUM_ASSERT(features.cols() >= gmm.dim());
  const auto at_least = [](std::vector<float>& buffer, std::size_t size) {
    if (buffer.size() < size) buffer.resize(size);
    return buffer.data();
  };
  size_ = frames.size();
  stride_ = mixture_stride(size_);
  score_mixture(gmm, features, frames,
                {at_least(posteriors_, gmm.size() * stride_), at_least(log_likelihoods_, stride_),
                 at_least(block_, gmm.dim() * kMixtureLanes), stride_});
}

}  // namespace quorum
