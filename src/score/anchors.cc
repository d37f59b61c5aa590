// The first text is cut into the shortest phrases that the second has once or not at all. An
// alignment either matches such a phrase at its one place, or pays for an edit inside it. So a
// detour that misses a run of these places pays for each phrase on the way, and cannot be cheapest
// if going through them costs less. This is the seed bound of Groot Koerkamp and Ivanov's A*PA,
// used as a proof instead of as a guide to a search.
#include "score/anchors.h"

#include <algorithm>

namespace quorum {
namespace {

/// Where in a network a phrase can end: a trie of its phrases that grows as it is asked.
class PhraseIndex {
 public:
  /// The arcs on which one phrase can end.
  struct Ends {
    int begin = 0, end = 0;

    int size() const { return end - begin; }
  };

  explicit PhraseIndex(const NextWords& network)
      : network_(network), visited_(network.size() + 1, -1) {
    for (const NextWord arc : network.values()) arcs_.push_back(arc);
    all_ = close_group(0);
  }

  Ends find(WordId word) const { return with_word(all_, word); }
  /// For the phrase of `ends` and one more word.
  Ends extend(Ends ends, WordId word) {
    if (followers_[ends.begin].begin == 0) {
      const Ends followers = gather_followers(ends);
      followers_[ends.begin] = followers;
    }
    return with_word(followers_[ends.begin], word);
  }
  int state(Ends ends) const { return arcs_[ends.begin].state; }
  /// Very repetitive text would make the trie grow with the square of its length.
  bool is_full() const { return arcs_.size() > 12 * network_.values().size(); }

 private:
  Ends with_word(Ends group, WordId word) const {
    const auto end = arcs_.begin() + group.end;
    const auto first =
        std::ranges::lower_bound(arcs_.begin() + group.begin, end, word, {}, &NextWord::word);
    const auto last = std::ranges::upper_bound(first, end, word, {}, &NextWord::word);
    return {static_cast<int>(first - arcs_.begin()), static_cast<int>(last - arcs_.begin())};
  }

  Ends gather_followers(Ends ends) {
    const int begin = std::ssize(arcs_);
    std::vector<int> states;
    for (int a = ends.begin; a < ends.end; ++a) states.push_back(arcs_[a].state);
    while (!states.empty()) {
      const int state = states.back();
      states.pop_back();
      if (state == network_.size() || visited_[state] == ends.begin) continue;
      visited_[state] = ends.begin;
      for (const NextWord arc : network_[state]) {
        arcs_.push_back(arc);
        if (arc.word == kNoWord) states.push_back(arc.state);
      }
    }
    return close_group(begin);
  }

  Ends close_group(int begin) {
    std::sort(arcs_.begin() + begin, arcs_.end());
    arcs_.erase(std::unique(arcs_.begin() + begin, arcs_.end()), arcs_.end());
    followers_.resize(arcs_.size());
    return {begin, static_cast<int>(arcs_.size())};
  }

  const NextWords& network_;
  std::vector<NextWord> arcs_;   // In sorted groups: all arcs, then those that follow each phrase.
  std::vector<Ends> followers_;  // Under the first of a phrase's ends, once gathered.
  std::vector<int> visited_;
  Ends all_;
};

/// The end of a phrase that the second text has once.
struct RarePhrase {
  Anchor end;
  int absent_before = 0;  ///< How many earlier phrases the second text lacks.
};

/// Whether every path through the network visits each state.
std::vector<bool> unavoidable_states(const NextWords& network) {
  std::vector<bool> unavoidable(network.size() + 1, true);
  for (int state = 0, furthest = 0; state < network.size(); ++state) {
    unavoidable[state] = furthest <= state;
    for (const NextWord arc : network[state]) furthest = std::max(furthest, arc.state);
  }
  return unavoidable;
}

/// The last one stands for the end of both texts.
std::vector<RarePhrase> rare_phrases(std::span<const WordId> first, const NextWords& second) {
  constexpr int kLongestPhrase = 24;
  const std::vector<bool> unavoidable = unavoidable_states(second);
  PhraseIndex index(second);
  std::vector<RarePhrase> phrases;
  PhraseIndex::Ends ends;
  int absent = 0;
  for (int i = 0, length = 0; i < std::ssize(first); ++i) {
    if (first[i] == kNoWord || length == kLongestPhrase || index.is_full()) length = 0;
    if (first[i] == kNoWord) continue;
    ends = length++ == 0 ? index.find(first[i]) : index.extend(ends, first[i]);
    if (ends.size() == 0) {
      ++absent;
      length = 0;
    } else if (ends.size() == 1 && unavoidable[index.state(ends)]) {
      phrases.push_back({{i + 1, index.state(ends)}, absent});
      length = 0;
    }
  }
  phrases.push_back({{static_cast<int>(first.size()), second.size()}, absent});
  return phrases;
}

/// The most phrases that are in the same order in both texts, and the last: patience sorting.
std::vector<RarePhrase> longest_chain(const std::vector<RarePhrase>& phrases) {
  const int last = std::ssize(phrases) - 1;
  const auto place = [&](int p) { return phrases[p].end.second; };
  std::vector<int> tails;
  std::vector<int> previous(phrases.size());
  for (int p = 0; p < last; ++p) {
    const auto tail = std::ranges::lower_bound(tails, place(p), {}, place);
    previous[p] = tail == tails.begin() ? -1 : tail[-1];
    (tail == tails.end() ? tails.emplace_back() : *tail) = p;
  }
  previous[last] = tails.empty() ? -1 : tails.back();
  std::vector<RarePhrase> chain;
  for (int p = last; p >= 0; p = previous[p]) chain.push_back(phrases[p]);
  std::ranges::reverse(chain);
  return chain;
}

}  // namespace

std::vector<Anchor> find_anchors(std::span<const WordId> first, const NextWords& second,
                                 std::int64_t least_cost, const CostBetween& cost) {
  std::vector<RarePhrase> chain = longest_chain(rare_phrases(first, second));
  if (chain.size() == 1) return {{}, chain.back().end};
  chain.insert(chain.begin(), RarePhrase{});

  // lead[k] is one edit for each phrase up to k, less the cost of following the chain that far.
  // A detour from a to b costs at least lead[b] - lead[a] - least_cost more than the chain.
  const int size = std::ssize(chain);
  std::vector<std::int64_t> lead(size);
  std::int64_t spent = 0;
  for (int k = 1; k < size; ++k) {
    spent += cost(chain[k - 1].end, chain[k].end);
    lead[k] = least_cost * (k + chain[k].absent_before) - spent;
  }
  std::vector<std::int64_t> least_from = lead;
  for (int k = size - 2; k > 0; --k) least_from[k] = std::min(lead[k], least_from[k + 1]);

  std::vector<Anchor> anchors(1);
  std::int64_t most_before = 0;
  for (int k = 1; k + 1 < size; ++k) {
    if (least_from[k + 1] - most_before > least_cost) anchors.push_back(chain[k].end);
    most_before = std::max(most_before, lead[k]);
  }
  anchors.push_back(chain.back().end);
  return anchors;
}

}  // namespace quorum
