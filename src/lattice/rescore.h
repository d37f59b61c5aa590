#pragma once

#include <span>

#include "base/scorer.h"
#include "hmm/transitions.h"
#include "lattice/lattice.h"

namespace quorum {

/// Throws Error if the ids were made with another model: if one is beyond the model's, or if they
/// are no walk through its HMMs.
void check_path(std::span<const TransitionId> ids, const Transitions& transitions);

/// Throws UtteranceError if the lattice is empty, and Error if it was made with another model.
void check_lattice(const Lattice& lattice, const Transitions& transitions);

/// Replaces the acoustic costs in lattices of one utterance, and leaves all else as it is.
/// Each pdf is scored at most once in each block of frames, however many arcs and lattices use it.
/// `old_scale` times each old cost is added to the new one.
///
/// The lattices must have passed check_lattice(). Throws UtteranceError if one is not as long as
/// the utterance.
void rescore(std::span<Lattice* const> lattices, const Transitions& transitions, Scorer& scorer,
             float old_scale = 0);

/// Checks and rescores one lattice.
Lattice rescored(Lattice lattice, const Transitions& transitions, Scorer& scorer,
                 float old_scale = 0);

}  // namespace quorum
