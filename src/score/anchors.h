// Places that every cheapest alignment passes through. They cut a long alignment into short ones
// without changing the result, ties included.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/ids.h"
#include "base/ragged.h"

namespace quorum {

/// A corner of the alignment table: a position between words, or a state, on each side.
struct Anchor {
  int first = 0, second = 0;

  bool operator==(const Anchor&) const = default;
};

struct NextWord {
  WordId word = kNoWord;  ///< kNoWord is passed at no cost.
  int state = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the code that the compiler writes.
  auto operator<=>(const NextWord&) const = default;
};

/// The arcs that leave each state but the last. Each leads to a later state.
using NextWords = Ragged<NextWord>;

/// The cost of some alignment between two corners. The lower it is, the more anchors are found.
using CostBetween = std::function<std::int64_t(Anchor, Anchor)>;

/// The anchors in order, from the first corner to the last. No edit may cost less than
/// `least_cost`. A kNoWord in `first` stands for anything, at any cost.
///
/// Time is O(n log n), and a call of `cost` for every few words. Few anchors are found if over a
/// quarter of the words are wrong, or if the text is one passage many times over.
std::vector<Anchor> find_anchors(std::span<const WordId> first, const NextWords& second,
                                 std::int64_t least_cost, const CostBetween& cost);

}  // namespace quorum
