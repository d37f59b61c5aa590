#include "gmm/pooled_variance.h"

#include <algorithm>

namespace quorum {

bool has_pooled_variance(const GmmModel& model) {
  const std::span<const float> first = model.pdfs.front().inv_vars.row(0);
  for (const Gmm& gmm : model.pdfs) {
    for (int g = 0; g < gmm.size(); ++g) {
      if (!std::ranges::equal(gmm.inv_vars.row(g), first)) return false;
    }
  }
  return true;
}

void set_all_variances(GmmModel& model, std::span<const double> variances) {
  QUORUM_ASSERT(std::ssize(variances) == model.dim());
  for (Gmm& gmm : model.pdfs) {
    const DoubleMatrix means = gmm.means();
    for (int g = 0; g < gmm.size(); ++g) {
      for (int d = 0; d < gmm.dim(); ++d) {
        gmm.inv_vars(g, d) = static_cast<float>(1 / variances[d]);
        gmm.means_invvars(g, d) = static_cast<float>(means(g, d) / variances[d]);
      }
    }
    gmm.compute_gconsts();
  }
}

}  // namespace quorum
