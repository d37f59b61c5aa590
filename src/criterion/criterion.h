// A criterion turns one utterance into an objective and its derivatives, and knows nothing of the
// model that gave the scores or of the learner that will use the derivatives.
#pragma once

#include <vector>

#include "hmm/posterior.h"
#include "hmm/transitions.h"
#include "lattice/lattice.h"
#include "lattice/posteriors.h"

namespace quorum {

/// One word sequence ω laid over an utterance: the reference's, or a base system's.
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

/// F(ω) = merit(ω) - normaliser. The two are kept apart so that F can be had for several
/// transcripts with one pass over whatever they share.
class Criterion {
 public:
  virtual ~Criterion() = default;

  /// The denominator as merit() and normaliser() must be given it: the same paths, whose arcs may
  /// be cut at other places. It is done once, for all transcripts.
  virtual Lattice prepare(Lattice denominator) const { return denominator; }

  /// The part of F that depends on the transcript. A criterion that sums over the transcript's own
  /// paths weights each by exp(`boost`·Acc), with Acc taken against the reference.
  virtual Term merit(const ScoredUtterance& utterance, const Transcript& transcript,
                     float boost) const = 0;

  /// The part that does not.
  virtual Term normaliser(const ScoredUtterance& /*utterance*/) const { return {}; }

  /// F(reference).
  Term objective(const ScoredUtterance& utterance) const;
};

struct Evaluation {
  double objective;
  /// γ(t, pdf): the objective's derivative by the scaled log-likelihood. Each frame sums to zero,
  /// but for the weights that were left out as negligible.
  FrameWeights weights;
};

Evaluation evaluate(const Criterion& criterion, const ScoredUtterance& utterance,
                    const Transitions& transitions, double negligible = 0);

}  // namespace quorum
