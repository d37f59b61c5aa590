#pragma once

#include "gmm/tree_stats.h"
#include "hmm/phone_sets.h"

namespace quorum {

/// Finds questions by top-down clustering. The phone sets are split in two recursively, by the
/// likelihood of their middle states' frames, and every cluster becomes a question.
PhoneSets cluster_phone_sets(const PhoneSets& sets, const TreeStats& stats,
                             const Topology& topology, int central_position);

}  // namespace quorum
