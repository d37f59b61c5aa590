// A criterion turns one utterance into an objective and its derivatives, and knows nothing of the
// model that gave the scores or of the learner that will use the derivatives.
#pragma once

#include <vector>

#include "hmm/posterior.h"
#include "hmm/transitions.h"
#include "lattice/lattice.h"
#include "lattice/posteriors.h"

namespace quorum {

/// A word sequence ω, aligned with the utterance: the reference's, or a base system's.
struct Transcript {
  Lattice lattice;      ///< Its likely state paths.
  Alignment alignment;  ///< One such path, which stays fixed while the model changes.
  Words words;
};

/// All lattices have the same length, and acoustic costs from the model that is being trained.
struct ScoredUtterance {
  Transcript reference;
  Lattice denominator;
  std::vector<Transcript> bases;
};

/// A part of an objective, and its derivatives by the log-probabilities of arcs.
/// It points into the utterance that it came from.
struct Term {
  double value = 0;
  std::vector<ArcWeights> derivatives;

  /// Adds `scale` times `other`.
  Term& add(double scale, const Term& other);
};

/// F(ω) = transcript_term(ω) - normaliser. For MMI these are the log-likelihoods of the numerator
/// and the denominator. They are kept apart so that several transcripts can share one normaliser.
class Criterion {
 public:
  virtual ~Criterion() = default;

  /// Cuts the denominator's arcs where the criterion needs them cut, such as at phone boundaries.
  /// The paths stay the same. Call it once for an utterance, before the functions below.
  virtual Lattice prepare(Lattice denominator) const { return denominator; }

  /// The part of F that depends on the transcript. A criterion that sums over the transcript's own
  /// paths weights each by exp(`boost`·Acc), with Acc taken against the reference.
  virtual Term transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                               float boost) const = 0;

  /// The part of F that is the same for every transcript.
  virtual Term normaliser(const ScoredUtterance& /*utterance*/) const { return {}; }

  /// F(reference).
  Term objective(const ScoredUtterance& utterance) const;
};

struct Evaluation {
  double objective;
  /// γ(t, pdf): the objective's derivative by the scaled log-likelihood. A frame's weights sum to
  /// zero, apart from those left out as negligible.
  FrameWeights weights;
};

Evaluation evaluate(const Criterion& criterion, const ScoredUtterance& utterance,
                    const Transitions& transitions, double negligible = 0);

}  // namespace quorum
