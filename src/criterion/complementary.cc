#include "criterion/complementary.h"

#include <algorithm>

namespace quorum {
namespace {

/// Keeps the magnitudes of the derivatives that have this sign, and sets the others to zero.
Term part_with_sign(double sign, Term term) {
  for (ArcWeights& arcs : term.derivatives) {
    for (double& weight : arcs.weights) weight = std::max(sign * weight, 0.0);
  }
  return term;
}

}  // namespace

Term Complementary::transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                                    float boost) const {
  if (utterance.bases.empty()) return plain_->transcript_term(utterance, transcript, boost);
  Term term;
  term.add(1 + alpha_, plain_->transcript_term(utterance, transcript, boost));
  term.add(-alpha_, mean_base_term(utterance));
  return term;
}

Term Complementary::mean_base_term(const ScoredUtterance& utterance) const {
  Term mean;
  for (const Transcript& base : utterance.bases) {
    mean.add(1.0 / static_cast<double>(utterance.bases.size()),
             plain_->transcript_term(utterance, base, b1_));
  }
  return mean;
}

// Let R, B and N be the derivatives of the reference's term, the bases' mean term and the
// normaliser. Then
//
//   γ = (1 + α)·R - N - α·B = (R - N) + α·(R - B)
//
// This equals (1 + α)·numerator - denominator - α·base at every α if and only if
//
//   numerator - denominator = R - N   and   numerator - base = R - B.
//
// For MMI, R, N and B are posteriors and serve as they are. Other criteria give signed R = R⁺ - R⁻
// and B = B⁺ - B⁻. Adding R⁻ + B⁻ to all three sets keeps both differences, and removes the signs:
//
//   numerator = R⁺ + B⁻,   denominator = N + R⁻ + B⁻,   base = B⁺ + R⁻
SeparateTerms Complementary::separate(const ScoredUtterance& utterance) const {
  const Term r = plain_->transcript_term(utterance, utterance.reference, 0);
  const Term b = utterance.bases.empty() ? r : mean_base_term(utterance);
  const Term n = normaliser(utterance);
  const Term r_minus = part_with_sign(-1, r);
  const Term b_minus = part_with_sign(-1, b);
  return {.objective = r.value - n.value + alpha_ * (r.value - b.value),
          .numerator = part_with_sign(1, r).add(1, b_minus).derivatives,
          .denominator = Term(n).add(1, r_minus).add(1, b_minus).derivatives,
          .base = part_with_sign(1, b).add(1, r_minus).derivatives};
}

}  // namespace quorum
