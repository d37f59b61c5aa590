#pragma once

#include "graph/graph.h"

namespace quorum {

/// An equivalent graph in which no state has two arcs with the same input, in the log semiring:
/// the probabilities of paths with the same labels are added, and a stochastic graph stays so.
/// A word is put out as soon as the input decides it. Epsilon counts as an input like any other.
///
/// The graph must be trimmed. Throws if one input has two outputs, or the result has no end.
Graph determinize_graph(const Graph& graph);

}  // namespace quorum
