#include "criterion/criterion.h"

#include <algorithm>

namespace quorum {

Term& Term::add(double scale, const Term& other) {
  value += scale * other.value;
  for (const ArcWeights& from : other.derivatives) {
    auto to = std::ranges::find(derivatives, from.lattice, &ArcWeights::lattice);
    if (to == derivatives.end()) {
      to = derivatives.insert(to, {from.lattice, std::vector<double>(from.weights.size())});
    }
    for (std::size_t a = 0; a < from.weights.size(); ++a) to->weights[a] += scale * from.weights[a];
  }
  return *this;
}

Term Criterion::objective(const ScoredUtterance& utterance) const {
  Term term = transcript_term(utterance, utterance.reference, 0);
  term.add(-1, normaliser(utterance));
  return term;
}

Evaluation evaluate(const Criterion& criterion, const ScoredUtterance& utterance,
                    const Transitions& transitions, double negligible) {
  const Term term = criterion.objective(utterance);
  return {term.value, sum_by_pdf(term.derivatives, transitions, negligible)};
}

}  // namespace quorum
