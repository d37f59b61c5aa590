#pragma once

#include <span>
#include <vector>

#include "gmm/pooled_variance.h"

namespace quorum {

/// Keeps a pooled variance pooled through an update that treats each Gaussian by itself. The best
/// shared variance is the mean of their new ones, weighted by their counts.
class VariancePool {
 public:
  /// It does nothing unless this model, as it is before the update, has a pooled variance.
  explicit VariancePool(const GmmModel& model)
      : sums_(has_pooled_variance(model) ? model.dim() : 0) {}

  void add(double count, std::span<const double> variance) {
    count_ += count;
    for (std::size_t k = 0; k < sums_.size(); ++k) sums_[k] += count * variance[k];
  }

  void apply_to(GmmModel& model) const {
    if (sums_.empty() || count_ == 0) return;
    std::vector<double> variance = sums_;
    for (double& value : variance) value /= count_;
    set_all_variances(model, variance);
  }

 private:
  std::vector<double> sums_;
  double count_ = 0;
};

}  // namespace quorum
