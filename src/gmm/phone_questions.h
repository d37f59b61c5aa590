#pragma once

#include "gmm/tree_stats.h"
#include "hmm/phone_sets.h"

namespace quorum {

/// Questions that need no phonetician. The sets are divided in two, again and again, by the sound
/// of their phones' middle states, and each group on the way is a question.
PhoneSets cluster_phone_sets(const PhoneSets& sets, const TreeStats& stats,
                             const Topology& topology, int central_position);

}  // namespace quorum
