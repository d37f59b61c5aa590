// From weights on arcs to weights on frames.
#pragma once

#include <span>
#include <vector>

#include "hmm/posterior.h"
#include "hmm/transitions.h"
#include "lattice/forward_backward.h"
#include "lattice/lattice.h"

namespace quorum {

/// A weight of either sign for each of `lattice->arcs.values()`, such as its posterior.
struct ArcWeights {
  const Lattice* lattice;
  std::vector<double> weights;
};

/// As forward_backward(), but throws UtteranceError if the lattice has no path of finite cost.
ArcPosteriors arc_posteriors(const Lattice& lattice, Scales scales);
ArcPosteriors arc_posteriors(const Lattice& lattice, std::span<const double> costs);

/// For each frame and transition id, the sum of the weights of the arcs that have it there.
/// A frame's entries are in the order of their ids, and none is zero.
Posterior sum_by_transition(const ArcWeights& arcs);

/// The same for each frame and pdf, over lattices of one utterance, so opposite weights cancel.
/// Sums no larger in size than `negligible` are left out, as are arcs under a hundredth of it.
FrameWeights sum_by_pdf(std::span<const ArcWeights> lattices, const Transitions& transitions,
                        double negligible = 0);

}  // namespace quorum
