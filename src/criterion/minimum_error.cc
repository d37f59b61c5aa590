#include "criterion/minimum_error.h"

namespace quorum {

Term expected_accuracy(const Lattice& lattice, Scales scales, std::span<const double> accuracies) {
  Expectation accuracy =
      expectation(lattice, arc_posteriors(lattice, scales).posteriors, accuracies);
  Term term{accuracy.mean};
  term.derivatives.push_back({&lattice, std::move(accuracy.derivatives)});
  return term;
}

Term MinimumError::transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                                   float /*boost*/) const {
  const Lattice& lattice = utterance.denominator;
  return expected_accuracy(lattice, scales_, accuracy_->of_arcs(lattice, transcript));
}

}  // namespace quorum
