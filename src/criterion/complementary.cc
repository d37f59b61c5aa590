#include "criterion/complementary.h"

#include <algorithm>

namespace quorum {
namespace {

/// The derivatives of `term` that have this sign, as sizes.
Term part_with_sign(double sign, Term term) {
  for (ArcWeights& arcs : term.derivatives) {
    for (double& weight : arcs.weights) weight = std::max(sign * weight, 0.0);
  }
  return term;
}

}  // namespace

Term Complementary::merit(const ScoredUtterance& utterance, const Transcript& transcript,
                          float boost) const {
  if (utterance.bases.empty()) return plain_->merit(utterance, transcript, boost);
  Term term;
  term.add(1 + alpha_, plain_->merit(utterance, transcript, boost));
  term.add(-alpha_, mean_base_merit(utterance));
  return term;
}

Term Complementary::mean_base_merit(const ScoredUtterance& utterance) const {
  Term mean;
  for (const Transcript& base : utterance.bases) {
    mean.add(1.0 / static_cast<double>(utterance.bases.size()),
             plain_->merit(utterance, base, b1_));
  }
  return mean;
}

// F_c = (own - shared) + α·(own - bases), so numerator - denominator must be the first bracket and
// numerator - base the second. Merits have negative derivatives in every criterion but MMI, for
// which the three sets are simply own, shared and bases.
SeparateTerms Complementary::separate(const ScoredUtterance& utterance) const {
  const Term own = plain_->merit(utterance, utterance.reference, 0);
  const Term bases = utterance.bases.empty() ? own : mean_base_merit(utterance);
  const Term shared = normaliser(utterance);
  const Term own_losses = part_with_sign(-1, own);
  const Term base_losses = part_with_sign(-1, bases);
  return {.objective = own.value - shared.value + alpha_ * (own.value - bases.value),
          .numerator = part_with_sign(1, own).add(1, base_losses).derivatives,
          .denominator = Term(shared).add(1, own_losses).add(1, base_losses).derivatives,
          .base = part_with_sign(1, bases).add(1, own_losses).derivatives};
}

}  // namespace quorum
