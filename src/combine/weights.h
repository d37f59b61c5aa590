// How much each system counts in a combination.
#pragma once

#include <string>
#include <vector>

#include "base/options.h"

namespace quorum {

/// One for each system. A system of weight 0 takes no part, not even in the alignment.
using SystemWeights = std::vector<float>;

/// Adds --weights.
void add_weights_option(Options& options, SystemWeights& weights);

/// Checks what the user gave. No weights at all stand for equal ones.
SystemWeights checked_weights(SystemWeights weights, int num_systems);

/// As the value of --weights.
std::string format_weights(const SystemWeights& weights);

}  // namespace quorum
