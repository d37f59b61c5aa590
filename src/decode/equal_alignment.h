#pragma once

#include "base/ids.h"
#include "base/random.h"
#include "graph/graph.h"

namespace quorum {

/// For the flat start: a random path through a training graph, whose self-loops share the spare
/// frames evenly. Fails the utterance if it has too few frames for its words.
Alignment equal_alignment(const Graph& graph, int num_frames, Random random);

}  // namespace quorum
