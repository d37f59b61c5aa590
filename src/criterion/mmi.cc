#include "criterion/mmi.h"

namespace quorum {

Term Mmi::transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                          float boost) const {
  return log_sum(transcript.lattice, utterance.reference.alignment, boost);
}

Term Mmi::normaliser(const ScoredUtterance& utterance) const {
  return log_sum(utterance.denominator, utterance.reference.alignment, -b_);
}

Term Mmi::log_sum(const Lattice& lattice, const Alignment& reference, float boost) const {
  const auto arcs = lattice.arcs.values();
  const std::vector<double> accuracies =
      boost == 0 ? std::vector<double>(arcs.size()) : accuracy_.of_arcs(lattice, reference);
  std::vector<double> costs(arcs.size());
  for (std::size_t a = 0; a < arcs.size(); ++a) {
    costs[a] = scales_.cost(arcs[a]) - boost * accuracies[a];
  }
  ArcPosteriors sums = arc_posteriors(lattice, costs);
  Term term{sums.log_total};
  term.derivatives.push_back({&lattice, std::move(sums.posteriors)});
  return term;
}

}  // namespace quorum
