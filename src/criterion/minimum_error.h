#pragma once

#include <utility>

#include "criterion/accuracy.h"
#include "criterion/criterion.h"

namespace quorum {

/// The expected accuracy of the denominator's paths: MPFE or sMBR, by the unit of the accuracy.
///
///   F(ω) = Σ_s P(s | X)·Acc(s), with Acc taken against ω's alignment
class MinimumError : public Criterion {
 public:
  MinimumError(Scales scales, FrameAccuracy accuracy)
      : scales_(scales), accuracy_(std::move(accuracy)) {}

  /// The transcript's lattice plays no part, so neither does `boost`.
  Term merit(const ScoredUtterance& utterance, const Transcript& transcript,
             float boost) const override;

  /// The derivatives are all on `lattice`.
  Term expected_accuracy(const Lattice& lattice, const Alignment& alignment) const;

 private:
  Scales scales_;
  FrameAccuracy accuracy_;
};

}  // namespace quorum
