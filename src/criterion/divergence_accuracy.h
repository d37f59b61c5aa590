#pragma once

#include <string>

#include "base/matrix.h"
#include "criterion/accuracy.h"

namespace quorum {

/// For minimum divergence: Acc(s) = -Σ_t KL(the transcript's pdf at t ‖ the pdf of s at t).
class DivergenceAccuracy final : public Accuracy {
 public:
  /// The file holds pdf_divergences(). Throws if it does not fit `transitions`, which are borrowed.
  DivergenceAccuracy(const std::string& file, const Transitions& transitions);

  std::vector<double> of_arcs(const Lattice& lattice, const Transcript& truth) const override;

 private:
  const Transitions& transitions_;
  Matrix divergences_;
};

}  // namespace quorum
