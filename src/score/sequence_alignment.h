// The one dynamic programme behind scoring, ROVER and confusion-network combination.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "base/matrix.h"

namespace quorum {

/// One step of an alignment: an item of each sequence, or an item of one against a gap.
struct Link {
  static constexpr int kGap = -1;
  int first = kGap, second = kGap;

  bool operator==(const Link&) const = default;
};

/// Which of several cheapest steps is taken, going back from the end. Between the two kinds of
/// gap, an unpaired item of the second sequence always comes first.
enum class Ties { kPreferPair, kPreferGap };

/// The cheapest alignment of two sequences, under `costs.pair(i, j)`, `costs.skip_first(i)` and
/// `costs.skip_second(j)`, which are 64-bit integers so that ties are exact.
///
/// Time is O(nm). Beyond `max_cells`, only every k-th row of totals is kept, and the rows between
/// are computed again on the way back: the same result in twice the time and O(m sqrt n) memory.
template <class Costs>
std::vector<Link> align_sequences(int n, int m, const Costs& costs, Ties ties = Ties::kPreferPair,
                                  int max_cells = 1 << 22) {
  enum Step : std::uint8_t { kPair, kSkipFirst, kSkipSecond };
  const int height = std::max({1, max_cells / (m + 1), static_cast<int>(std::sqrt(8.0 * n))});
  const int num_blocks = std::max(1, (n + height - 1) / height);
  const std::int64_t pair_handicap = ties == Ties::kPreferGap ? 1 : 0;
  BasicMatrix<std::int64_t> tops(num_blocks, m + 1);
  BasicMatrix<Step> steps(std::min(height, n), m + 1);
  std::vector<std::int64_t> totals(m + 1);

  const auto fill_block = [&](int block, int last_column) {
    std::copy_n(tops.row(block).begin(), last_column + 1, totals.begin());
    for (int i = block * height; i < std::min(n, (block + 1) * height); ++i) {
      const std::span<Step> row = steps.row(i % height);
      const std::int64_t skip = costs.skip_first(i);
      std::int64_t diagonal = totals[0];
      std::int64_t left = totals[0] += skip;
      row[0] = kSkipFirst;
      for (int j = 1; j <= last_column; ++j) {
        const std::int64_t paired = diagonal + costs.pair(i, j - 1);
        const std::int64_t down = totals[j] + skip;
        const std::int64_t across = left + costs.skip_second(j - 1);
        const std::int64_t gap = std::min(down, across);
        row[j] = paired + pair_handicap <= gap ? kPair : down < across ? kSkipFirst : kSkipSecond;
        diagonal = totals[j];
        totals[j] = left = std::min(paired, gap);
      }
    }
  };

  for (int j = 0; j < m; ++j) tops(0, j + 1) = tops(0, j) + costs.skip_second(j);
  for (int block = 1; block < num_blocks; ++block) {
    fill_block(block - 1, m);
    std::ranges::copy(totals, tops.row(block).begin());
  }

  std::vector<Link> links;
  links.reserve(n + m);
  int i = n;
  int j = m;
  for (int block = num_blocks - 1; block >= 0; --block) {
    fill_block(block, j);
    while (i > block * height) {
      const Step step = steps((i - 1) % height, j);
      links.push_back(
          {step == kSkipSecond ? Link::kGap : --i, step == kSkipFirst ? Link::kGap : --j});
    }
  }
  while (j > 0) links.push_back({.second = --j});
  std::ranges::reverse(links);
  return links;
}

/// Between two pairs, the unpaired items of both sequences may come in any order at the same cost.
/// This merges them by `first_is_earlier(i, j)`.
template <class Earlier>
std::vector<Link> interleave_gaps(std::vector<Link> links, const Earlier& first_is_earlier) {
  const auto is_pair = [](Link link) { return std::min(link.first, link.second) != Link::kGap; };
  for (auto next = links.begin(); next != links.end();) {
    const auto end = std::find_if(next, links.end(), is_pair);
    std::vector<Link> firsts;
    std::vector<Link> seconds;
    for (auto at = next; at != end; ++at)
      (at->first != Link::kGap ? firsts : seconds).push_back(*at);
    for (std::size_t i = 0, j = 0; next != end; ++next) {
      const bool take_first =
          j == seconds.size() ||
          (i < firsts.size() && first_is_earlier(firsts[i].first, seconds[j].second));
      *next = take_first ? firsts[i++] : seconds[j++];
    }
    next = std::find_if_not(end, links.end(), is_pair);
  }
  return links;
}

}  // namespace quorum
