// Training a system to be right where finished systems are wrong.
#pragma once

#include <memory>
#include <utility>

#include "criterion/criterion.h"

namespace quorum {

/// Three sets of weights, none negative, from which those of any α can be formed:
/// γ = (1 + α)·numerator - denominator - α·base.
struct SeparateTerms {
  double objective;
  std::vector<ArcWeights> numerator, denominator, base;
};

/// Any criterion F, made complementary to the transcripts ω_1..ω_Q of the utterance's bases:
///
///   F_c(ω) = (1 + α)·F(ω) - (α/Q)·Σ_q F(ω_q)
///
/// F's normaliser has the coefficient (1 + α) - α = 1, so it is computed once. The paths of each
/// ω_q are weighted by exp(b1·Acc). For an utterance with no bases, F_c is F.
///
/// From Tachioka and Watanabe, "Discriminative training of acoustic models for system combination".
class Complementary : public Criterion {
 public:
  Complementary(std::unique_ptr<const Criterion> plain, float alpha, float b1)
      : plain_(std::move(plain)), alpha_(alpha), b1_(b1) {}

  Lattice prepare(Lattice denominator) const override {
    return plain_->prepare(std::move(denominator));
  }
  Term transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                       float boost) const override;
  Term normaliser(const ScoredUtterance& utterance) const override {
    return plain_->normaliser(utterance);
  }

  /// objective(), before α is applied to its derivatives.
  SeparateTerms separate(const ScoredUtterance& utterance) const;

 private:
  Term mean_base_term(const ScoredUtterance& utterance) const;

  std::unique_ptr<const Criterion> plain_;
  double alpha_;
  float b1_;
};

}  // namespace quorum
