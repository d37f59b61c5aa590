// Test sets that share as little with the training set as the data allows.
#pragma once

#include <string>
#include <vector>

#include "io/data_dir.h"

namespace quorum {

/// The rest, and then `num_sets` sets, each with about `share` of the speech. They are of whole
/// speakers if there are labels and enough speakers. Otherwise they are of whole recordings, or of
/// stretches of them, and share no sentence if that can be. It needs durations.
std::vector<DataDir> hold_out(const DataDir& data, int num_sets, double share, int seed);

/// Why the error rate on `held_out` may flatter a model trained on `rest`; nothing if it will not.
std::vector<std::string> caveats_of_test_set(const DataDir& rest, const DataDir& held_out);

}  // namespace quorum
