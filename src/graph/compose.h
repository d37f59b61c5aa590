#pragma once

#include "graph/graph.h"

namespace quorum {

/// The trimmed composition of a lexicon, whose arcs are sorted by output, with a grammar.
/// The time is that of writing the result, plus a binary search for each arc of the grammar.
Graph compose(const Graph& lexicon, const Graph& grammar);

}  // namespace quorum
