#pragma once

#include <utility>

#include "criterion/accuracy.h"
#include "criterion/criterion.h"

namespace quorum {

/// Boosted maximum mutual information; with b = 0, plain MMI.
///
///   F(ω) = log Σ_{s in ω's lattice} P(s) - log Σ_{s in the denominator} P(s)·exp(-b·Acc(s))
class Mmi : public Criterion {
 public:
  Mmi(Scales scales, FrameAccuracy accuracy, float b)
      : scales_(scales), accuracy_(std::move(accuracy)), b_(b) {}

  Term transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                       float boost) const override;
  Term normaliser(const ScoredUtterance& utterance) const override;

 private:
  /// log Σ_s P(s)·exp(boost·Acc(s)), whose derivatives are the arcs' posteriors.
  Term log_sum(const Lattice& lattice, const Alignment& reference, float boost) const;

  Scales scales_;
  FrameAccuracy accuracy_;
  float b_;
};

}  // namespace quorum
