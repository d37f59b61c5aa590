#include "criterion/minimum_error.h"

namespace quorum {

Term MinimumError::merit(const ScoredUtterance& utterance, const Transcript& transcript,
                         float /*boost*/) const {
  return expected_accuracy(utterance.denominator, transcript.alignment);
}

Term MinimumError::expected_accuracy(const Lattice& lattice, const Alignment& alignment) const {
  const ArcPosteriors sums = arc_posteriors(lattice, scales_);
  Expectation accuracy =
      expectation(lattice, sums.posteriors, accuracy_.of_arcs(lattice, alignment));
  Term term{accuracy.mean};
  term.derivatives.push_back({&lattice, std::move(accuracy.derivatives)});
  return term;
}

}  // namespace quorum
