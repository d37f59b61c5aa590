#pragma once

#include "criterion/criterion.h"

namespace quorum {

/// Minimum classification error, for whole sentences.
///
///   F(ω) = Σ_s P(s | X), over the denominator's paths that have the words ω
///
/// If it has no such path, F and its derivatives are zero.
class Mce : public Criterion {
 public:
  explicit Mce(Scales scales) : scales_(scales) {}

  Term transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                       float boost) const override;

 private:
  Scales scales_;
};

}  // namespace quorum
