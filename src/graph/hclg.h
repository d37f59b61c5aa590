// The decoding graph, in two halves. The first does not depend on the acoustic model.
#pragma once

#include <span>

#include "graph/graph.h"
#include "graph/self_loops.h"
#include "hmm/context_tree.h"
#include "hmm/transitions.h"

namespace quorum {

/// LG, from phones and disambiguation symbols to words: deterministic, minimal, and with the same
/// probability leaving every state. `lexicon` is L_disambig.fst.
Graph make_lg(Graph lexicon, const Graph& grammar);

/// HCLG, from transition ids to words. It has no disambiguation symbols and no cycle of epsilons.
Graph make_hclg(const Graph& lg, std::span<const PhoneId> disambiguation_symbols,
                const ContextTree& tree, const Transitions& transitions, TransitionScales scales);

/// Logs the numbers of states and arcs.
void report_size(std::string_view name, const Graph& graph);

}  // namespace quorum
