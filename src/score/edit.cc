#include "score/edit.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "score/anchors.h"
#include "score/bit_table.h"

namespace quorum {
namespace {

struct ChoiceCosts {
  std::span<const Words> slots;
  std::span<const WordId> reference;

  bool offers(int slot, WordId word) const {
    return std::ranges::find(slots[slot], word) != slots[slot].end();
  }
  std::int64_t pair(int i, int j) const { return offers(i, reference[j]) ? 0 : 1; }
  std::int64_t skip_first(int i) const { return offers(i, kNoWord) ? 0 : 1; }
  std::int64_t skip_second(int) const { return 1; }

  /// The cheapest choices, and their cost.
  std::pair<Words, std::int64_t> choose() const {
    Words choices;
    std::int64_t errors = 0;
    for (const Link link : align_sequences(std::ssize(slots), std::ssize(reference), *this)) {
      const WordId wanted = link.second == Link::kGap ? kNoWord : reference[link.second];
      const bool is_slot = link.first != Link::kGap;
      const bool is_offered = is_slot && offers(link.first, wanted);
      errors += !is_offered;
      if (is_slot) choices.push_back(is_offered ? wanted : slots[link.first].front());
    }
    return {choices, errors};
  }
};

template <class T>
std::span<const T> items_between(std::span<const T> items, int from, int to) {
  return items.subspan(from, to - from);
}

std::int64_t cost_of_piece(std::span<const WordId> reference, std::span<const WordId> hypothesis,
                           Anchor from, Anchor to, EditCosts costs) {
  reference = items_between(reference, from.first, to.first);
  hypothesis = items_between(hypothesis, from.second, to.second);
  return std::ranges::equal(reference, hypothesis) ? 0 : cost_by_bits(reference, hypothesis, costs);
}

std::vector<Anchor> anchors_of_words(std::span<const WordId> reference,
                                     std::span<const WordId> hypothesis, EditCosts costs) {
  constexpr int kFewestWords = 8000;  // Below this, the table is as quick as finding anchors.
  const Anchor end{static_cast<int>(reference.size()), static_cast<int>(hypothesis.size())};
  if (std::min(end.first, end.second) < kFewestWords) return {{}, end};
  NextWords chain;
  for (const WordId word : hypothesis) {
    chain.push_back({word, chain.size() + 1});
    chain.end_row();
  }
  return find_anchors(reference, chain, gap_cost(costs), [&](Anchor from, Anchor to) {
    return cost_of_piece(reference, hypothesis, from, to, costs);
  });
}

}  // namespace

ErrorCounts& ErrorCounts::operator+=(const ErrorCounts& other) {
  words += other.words;
  insertions += other.insertions;
  deletions += other.deletions;
  substitutions += other.substitutions;
  return *this;
}

std::vector<Link> align_words(const Words& reference, const Words& hypothesis, EditCosts costs) {
  const std::vector<Anchor> anchors = anchors_of_words(reference, hypothesis, costs);
  std::vector<Link> links;
  links.reserve(std::max(reference.size(), hypothesis.size()));
  for (std::size_t a = 1; a < anchors.size(); ++a) {
    const Anchor from = anchors[a - 1];
    const Anchor to = anchors[a];
    for (Link link :
         align_by_bits(items_between<WordId>(reference, from.first, to.first),
                       items_between<WordId>(hypothesis, from.second, to.second), costs)) {
      if (link.first != Link::kGap) link.first += from.first;
      if (link.second != Link::kGap) link.second += from.second;
      links.push_back(link);
    }
  }
  return links;
}

ErrorCounts count_errors(const Words& reference, const Words& hypothesis, EditCosts costs) {
  ErrorCounts counts{.words = std::ssize(reference)};
  for (const Link link : align_words(reference, hypothesis, costs)) {
    if (link.first == Link::kGap) {
      ++counts.insertions;
    } else if (link.second == Link::kGap) {
      ++counts.deletions;
    } else if (reference[link.first] != hypothesis[link.second]) {
      ++counts.substitutions;
    }
  }
  return counts;
}

int edit_distance(std::span<const WordId> reference, std::span<const WordId> hypothesis) {
  const std::vector<Anchor> anchors = anchors_of_words(reference, hypothesis, EditCosts::kUnit);
  std::int64_t distance = 0;
  for (std::size_t a = 1; a < anchors.size(); ++a) {
    distance += cost_of_piece(reference, hypothesis, anchors[a - 1], anchors[a], EditCosts::kUnit);
  }
  return static_cast<int>(distance);
}

Words closest_choices(const Words& reference, const std::vector<Words>& slots) {
  const auto choose_between = [&](Anchor from, Anchor to) {
    return ChoiceCosts{items_between<Words>(slots, from.second, to.second),
                       items_between<WordId>(reference, from.first, to.first)}
        .choose();
  };
  NextWords network;
  for (const Words& slot : slots) {
    for (const WordId word : slot) network.push_back({word, network.size() + 1});
    network.end_row();
  }
  const std::vector<Anchor> anchors =
      find_anchors(reference, network, 1,
                   [&](Anchor from, Anchor to) { return choose_between(from, to).second; });
  Words choices;
  for (std::size_t a = 1; a < anchors.size(); ++a) {
    std::ranges::copy(choose_between(anchors[a - 1], anchors[a]).first,
                      std::back_inserter(choices));
  }
  return choices;
}

}  // namespace quorum
