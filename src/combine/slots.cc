#include "combine/slots.h"

#include "base/ragged.h"
#include "combine/corridor.h"

namespace quorum {
namespace {

/// The cost of one step under SCTK's rules. It leaves room for small costs that break ties.
constexpr std::int64_t kStep = 1'000'000;

/// The slots as the next system meets them.
struct SlotSummaries {
  int num_systems = 0;
  Ragged<WordId> words;  ///< In the order of the systems, without those that have none.
  Words commonest;       ///< kNoWord where over two thirds of the systems have none.
  std::vector<TimeSpan> times;

  int num_silent(int slot) const { return num_systems - static_cast<int>(words[slot].size()); }
};

SlotSummaries summarise(const Ballots& ballots, int num_systems) {
  SlotSummaries slots{num_systems};
  for (int s = 0; s < ballots.rows(); ++s) {
    TimeSpan sum;
    int num_timed = 0;
    for (const TimedWord& ballot : ballots.row(s)) {
      if (ballot.word != kNoWord) slots.words.push_back(ballot.word);
      if (!is_timed(ballot)) continue;
      sum = {sum.begin + ballot.time.begin, sum.end + ballot.time.end};
      ++num_timed;
    }
    slots.words.end_row();
    slots.times.push_back(num_timed > 0 ? TimeSpan{sum.begin / num_timed, sum.end / num_timed}
                                        : kNoTime);
    const std::span<const WordId> words = slots.words[s];
    const auto votes = [&](WordId word) { return std::ranges::count(words, word); };
    slots.commonest.push_back(3 * std::ssize(words) < num_systems ? kNoWord
                              : 2 * votes(words[0]) >= std::ssize(words)
                                  ? words[0]
                                  : std::ranges::max(words, {}, votes));
  }
  return slots;
}

/// Different words then share a slot only if they overlap, and equal ones if they are near.
std::int64_t time_cost(TimeSpan a, TimeSpan b) {
  if (a == kNoTime || b == kNoTime) return 0;
  const double shared = shared_time(a, b);
  const double cost = shared >= 0 ? 2 * (1 - closeness(a, b)) : std::min(2 - 8 * shared, 7.0);
  return static_cast<std::int64_t>(cost * kStep);
}

/// sclite's costs, except that a slot which some system has left empty is all but free to pass, and
/// cheap to enter. Among matches, that with an earlier system is preferred.
struct SctkCosts {
  /// Passing slots for free lets the best path stray far from the shared phrases.
  static constexpr int kMargin = 32;

  const SlotSummaries& slots;
  const TimedWords& words;
  bool time_aware;

  std::int64_t pair(int i, int j) const {
    const std::span<const WordId> slot = slots.words[i];
    const auto match = std::ranges::find(slot, words[j].word);
    const std::int64_t cost =
        match != slot.end() ? match - slot.begin() : (slots.num_silent(i) > 0 ? 1 : 4) * kStep;
    return time_aware ? cost + time_cost(slots.times[i], words[j].time) : cost;
  }
  std::int64_t skip_first(int i) const {
    return slots.num_silent(i) > 0 ? kStep / 1000 : 3 * kStep;
  }
  std::int64_t skip_second(int) const { return 3 * kStep; }
};

/// sclite's costs against each earlier system, added up.
struct SumOfPairsCosts {
  static constexpr int kMargin = 6;

  const SlotSummaries& slots;
  const TimedWords& words;
  bool time_aware;

  std::int64_t pair(int i, int j) const {
    const std::span<const WordId> slot = slots.words[i];
    const std::int64_t others = std::ssize(slot) - std::ranges::count(slot, words[j].word);
    const std::int64_t cost = (4 * others + 3 * std::int64_t{slots.num_silent(i)}) * kStep;
    return time_aware ? cost + std::ssize(slot) * time_cost(slots.times[i], words[j].time) : cost;
  }
  std::int64_t skip_first(int i) const { return 3 * kStep * std::ssize(slots.words[i]); }
  std::int64_t skip_second(int) const { return 3 * kStep * slots.num_systems; }
};

template <class Costs>
std::vector<Link> link_to_slots(const Costs& costs) {
  const auto& [slots, words, time_aware] = costs;
  std::vector<Link> links =
      align_within(corridor_between(slots.commonest, without_times(words), Costs::kMargin), costs);
  if (!time_aware) return links;
  return interleave_gaps(std::move(links), [&costs](int i, int j) {
    return costs.slots.times[i].middle() <= costs.words[j].time.middle();
  });
}

}  // namespace

Ballots align_systems(std::span<const TimedWords* const> systems, bool time_aware,
                      SlotCosts costs) {
  Ballots ballots(0, std::ssize(systems));
  int num_aligned = 0;
  for (int k = 0; k < ballots.cols(); ++k) {
    if (systems[k] == nullptr) continue;
    const TimedWords& words = *systems[k];
    const SlotSummaries slots = summarise(ballots, num_aligned++);
    const std::vector<Link> links = costs == SlotCosts::kSctk
                                        ? link_to_slots(SctkCosts{slots, words, time_aware})
                                        : link_to_slots(SumOfPairsCosts{slots, words, time_aware});
    Ballots grown(std::ssize(links), ballots.cols());
    for (int s = 0; s < grown.rows(); ++s) {
      const auto [slot, word] = links[s];
      if (slot != Link::kGap) std::ranges::copy(ballots.row(slot), grown.row(s).begin());
      if (word != Link::kGap) grown(s, k) = words[word];
    }
    ballots = std::move(grown);
  }
  return ballots;
}

std::vector<Words> offered_words(const Ballots& ballots, std::span<const float> weights) {
  std::vector<Words> slots(ballots.rows());
  for (int s = 0; s < ballots.rows(); ++s) {
    for (int k = 0; k < ballots.cols(); ++k) {
      if (weights[k] > 0) slots[s].push_back(ballots(s, k).word);
    }
  }
  return slots;
}

}  // namespace quorum
