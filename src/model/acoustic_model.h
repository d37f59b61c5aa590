#pragma once

#include <functional>
#include <memory>
#include <string>

#include "base/matrix.h"
#include "base/scorer.h"
#include "gmm/scorer.h"
#include "hmm/transitions.h"

namespace quorum {

struct FmmiModel;
struct NetworkModel;

enum class ModelKind { kGmm, kFmmi, kNetwork };

/// A model of any kind, as aligning, decoding and rescoring see it. Threads may share one.
class AcousticModel {
 public:
  explicit AcousticModel(const std::string& model_file);
  explicit AcousticModel(const GmmModel& model);
  explicit AcousticModel(FmmiModel model);
  explicit AcousticModel(NetworkModel model);

  /// Tells the kind by what follows the transitions.
  static AcousticModel read(Reader& reader);

  ModelKind kind() const { return kind_; }
  const Transitions& transitions() const { return transitions_; }

  /// Borrows the features. Fails the utterance if they are empty or not finite.
  std::unique_ptr<Scorer> scorer(const Matrix& features) const;

 private:
  ModelKind kind_;
  Transitions transitions_;
  std::function<std::unique_ptr<Scorer>(const Matrix&)> make_scorer_;  // It owns the parameters.
};

/// Every log-likelihood: a row for each frame and a column for each pdf.
Matrix score_all(Scorer& scorer);

}  // namespace quorum
