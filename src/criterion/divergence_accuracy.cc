#include "criterion/divergence_accuracy.h"

#include "io/codec.h"

namespace quorum {

DivergenceAccuracy::DivergenceAccuracy(const std::string& file, const Transitions& transitions)
    : transitions_(transitions), divergences_(read_object<Matrix>(file)) {
  const int num_pdfs = transitions.num_pdfs();
  if (divergences_.rows() != num_pdfs || divergences_.cols() != num_pdfs) {
    fail("{}: the table is {} by {}, but the model has {} pdfs; was it made with another model?",
         file, divergences_.rows(), divergences_.cols(), num_pdfs);
  }
  if (!all_finite(divergences_.values())) fail("{}: a divergence is not finite", file);
}

std::vector<double> DivergenceAccuracy::of_arcs(const Lattice& lattice,
                                                const Transcript& truth) const {
  const auto pdf = [&](TransitionId id) { return to_int(transitions_.pdf(id)); };
  return sum_over_frames(lattice, truth.alignment, [&](int t, TransitionId id) {
    return -divergences_(pdf(truth.alignment[t]), pdf(id));
  });
}

}  // namespace quorum
