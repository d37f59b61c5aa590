#pragma once

#include <memory>
#include <string>

#include "base/matrix.h"
#include "base/scorer.h"
#include "gmm/scorer.h"
#include "hmm/transitions.h"

namespace quorum {

/// A model of any kind, as aligning, decoding and rescoring see it. Threads may share one.
class AcousticModel {
 public:
  explicit AcousticModel(const std::string& model_file);
  explicit AcousticModel(const GmmModel& model);

  const Transitions& transitions() const { return transitions_; }

  /// Borrows the features. Fails the utterance if they are empty or not finite.
  std::unique_ptr<Scorer> scorer(const Matrix& features) const;

 private:
  Transitions transitions_;
  PackedGmms gmms_;
};

/// Every log-likelihood: a row for each frame and a column for each pdf.
Matrix score_all(Scorer& scorer);

}  // namespace quorum
