#pragma once

#include "graph/graph.h"
#include "hmm/transitions.h"

namespace quorum {

/// Whether a decoding graph numbers its words and phones as `lexicon`, an L.fst, does. For every
/// word of the graph it takes one whole sentence, and looks for that sentence's phones and words
/// in the lexicon. Time is linear in the graph.
bool spells_as(const Graph& graph, const Transitions& transitions, Graph lexicon);

}  // namespace quorum
