// ROVER's first half: the systems' words are aligned into slots.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "text/ctm.h"

namespace quorum {

/// The time of a word whose system gave none.
inline constexpr TimeSpan kNoTime{-1, -1};

inline bool is_timed(const TimedWord& word) { return word.word != kNoWord && word.time != kNoTime; }

/// A row for each slot and a column for each system. A system with no word there has kNoWord.
using Ballots = BasicMatrix<TimedWord>;

enum class SlotCosts {
  kSctk,        ///< Those with which SCTK's rover is seen to align.
  kSumOfPairs,  ///< A word pays for each system in the slot that differs from it.
};

/// Aligns each system in turn with the slots of those before it. A null one takes no part.
/// Time and memory are about linear in the length; see corridor_between().
Ballots align_systems(std::span<const TimedWords* const> systems, bool time_aware,
                      SlotCosts costs = SlotCosts::kSctk);

/// The words that each slot offers, from the systems whose weight is not 0.
std::vector<Words> offered_words(const Ballots& ballots, std::span<const float> weights);

}  // namespace quorum
