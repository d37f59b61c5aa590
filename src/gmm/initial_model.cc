#include "gmm/initial_model.h"

#include "base/random.h"
#include "io/table.h"

namespace quorum {

Moments gather_moments(const std::string& features, int dim, Batch& batch) {
  TableReader<Matrix> reader(features);
  Moments total(1 + 2 * dim);
  batch.run(
      reader,
      [dim](const std::string&, const Matrix& frames) {
        check_features(frames, frames.rows(), dim);
        Moments moments(1 + 2 * dim);
        for (int t = 0; t < frames.rows(); ++t) add_frame(moments, frames.row(t));
        return moments;
      },
      [&](const std::string&, const Moments& moments) { pool(total, moments); });
  batch.finish();
  if (total[0] == 0) fail("{}: there are no frames", reader.name());
  return total;
}

Moments standard_moments(int dim) {
  Moments moments(1 + 2 * dim, 1);
  std::fill_n(moments.begin() + 1, dim, 0);
  return moments;
}

GmmModel flat_start_model(Transitions transitions, const Moments& global, float perturb_factor) {
  constexpr double kVarianceFloor = 1e-6;
  const Gmm gaussian = mixture_of({&global, 1}, kVarianceFloor);
  for (int d = 0; d < gaussian.dim(); ++d) {
    if (gaussian.inv_vars(0, d) > 0.99 / kVarianceFloor) {
      warn("column {} of the features is constant; its variance is floored", d);
    }
  }
  GmmModel model{std::move(transitions)};
  model.pdfs.assign(model.transitions.num_pdfs(), gaussian);
  Random random(0);
  for (Gmm& gmm : model.pdfs) {
    for (int d = 0; d < gmm.dim(); ++d) {
      gmm.means_invvars(0, d) +=
          static_cast<float>(perturb_factor * random.normal() * std::sqrt(gmm.inv_vars(0, d)));
    }
    gmm.compute_gconsts();
  }
  return model;
}

GmmModel model_from_leaves(Transitions transitions, std::span<const Moments> leaves,
                           double variance_floor) {
  QUORUM_ASSERT(std::ssize(leaves) == transitions.num_pdfs());
  Moments global(leaves[0].size());
  for (const Moments& leaf : leaves) pool(global, leaf);
  GmmModel model{std::move(transitions)};
  for (const Moments& leaf : leaves) {
    model.pdfs.push_back(mixture_of({leaf[0] > 0 ? &leaf : &global, 1}, variance_floor));
  }
  return model;
}

}  // namespace quorum
