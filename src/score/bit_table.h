// The table of edit costs, 64 cells a step, in a band that holds every cheapest alignment.
// For n words and e errors, time is O(ne / 64) and memory O(n).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "score/edit.h"

namespace quorum {

std::int64_t cost_by_bits(std::span<const WordId> reference, std::span<const WordId> hypothesis,
                          EditCosts costs);

/// The links of align_sequences(), with the ties of align_words().
std::vector<Link> align_by_bits(std::span<const WordId> reference,
                                std::span<const WordId> hypothesis, EditCosts costs);

}  // namespace quorum
