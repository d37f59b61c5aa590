#pragma once

#include <vector>

#include "combine/slots.h"

namespace quorum {

/// Marks each slot whose only voter is repeating itself: its word lies in a phrase of up to 200
/// words that is said again at once, for at least 8 more words.
std::vector<bool> slots_of_loops(const Ballots& ballots);

}  // namespace quorum
