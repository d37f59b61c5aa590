#pragma once

#include <memory>
#include <utility>

#include "criterion/accuracy.h"
#include "criterion/criterion.h"

namespace quorum {

/// Σ_s P(s | X)·Acc(s), where a path's Acc is the sum of its arcs' `accuracies`.
Term expected_accuracy(const Lattice& lattice, Scales scales, std::span<const double> accuracies);

/// The expected accuracy of the denominator's paths: MWE, MPE, MPFE, sMBR or MD, by the accuracy.
///
///   F(ω) = Σ_s P(s | X)·Acc(s), with Acc taken against ω's alignment
class MinimumError : public Criterion {
 public:
  MinimumError(Scales scales, std::unique_ptr<const Accuracy> accuracy)
      : scales_(scales), accuracy_(std::move(accuracy)) {}

  Lattice prepare(Lattice denominator) const override {
    return accuracy_->prepare(std::move(denominator));
  }

  /// The transcript's lattice plays no part, so neither does `boost`.
  Term transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                       float boost) const override;

 private:
  Scales scales_;
  std::unique_ptr<const Accuracy> accuracy_;
};

}  // namespace quorum
