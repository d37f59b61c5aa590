// Aligning long sequences in linear time, by filling only the part of the table that matters.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/ids.h"
#include "score/sequence_alignment.h"

namespace quorum {

/// Part of the table that aligns n items with m. After i items of the first sequence, between
/// first[i] and last[i] of the second have been passed. Both rise, and lead from (0, 0) to (n, m).
struct Corridor {
  std::vector<int> first, last;
};

/// A corridor along the longest chain of phrases that the sequences share, with `margin` items to
/// spare in every direction. It spans the whole of any passage in which they share none, such as a
/// loop or an omission. kNoWord in `a` is passed over. Short sequences get the whole table.
Corridor corridor_between(std::span<const WordId> a, std::span<const WordId> b, int margin);

/// align_sequences() within a corridor, with the same ties. Time and memory follow its area.
template <class Costs>
std::vector<Link> align_within(const Corridor& corridor, const Costs& costs) {
  enum Step : std::uint8_t { kPair, kSkipFirst, kSkipSecond };
  constexpr std::int64_t kOutside = std::numeric_limits<std::int64_t>::max() / 2;
  const auto& [first, last] = corridor;
  const int n = static_cast<int>(first.size()) - 1;
  const int m = last.back();

  std::vector<std::int64_t> starts(n + 2);  // Of each row in `steps`.
  for (int i = 0; i <= n; ++i) starts[i + 1] = starts[i] + last[i] - first[i] + 1;
  std::vector<Step> steps(starts.back(), kSkipSecond);
  std::vector<std::int64_t> totals(m + 1, kOutside);
  totals[0] = 0;
  for (int j = 0; j < last[0]; ++j) totals[j + 1] = totals[j] + costs.skip_second(j);

  for (int i = 1; i <= n; ++i) {
    const std::int64_t skip = costs.skip_first(i - 1);
    const int end = last[i];
    Step* step = &steps[starts[i]];
    int j = first[i];
    std::int64_t diagonal = j > first[i - 1] ? totals[j - 1] : kOutside;
    std::int64_t left = kOutside;
    if (j == 0) {
      diagonal = totals[0];
      left = totals[j++] += skip;
      *step++ = kSkipFirst;
    }
    for (; j <= end; ++j) {
      const std::int64_t paired = diagonal + costs.pair(i - 1, j - 1);
      const std::int64_t down = totals[j] + skip;
      const std::int64_t across = left + costs.skip_second(j - 1);
      const std::int64_t gap = std::min(down, across);
      *step++ = paired <= gap ? kPair : down < across ? kSkipFirst : kSkipSecond;
      diagonal = totals[j];
      totals[j] = left = std::min(paired, gap);
    }
  }

  std::vector<Link> links;
  for (int i = n, j = m; i > 0 || j > 0;) {
    const Step step = steps[starts[i] + j - first[i]];
    links.push_back(
        {step == kSkipSecond ? Link::kGap : --i, step == kSkipFirst ? Link::kGap : --j});
  }
  std::ranges::reverse(links);
  return links;
}

}  // namespace quorum
