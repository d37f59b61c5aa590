#include "lattice/mbr.h"

#include <algorithm>

#include "lattice/best_path.h"
#include "lattice/slot_aligner.h"

namespace quorum {
namespace {

/// Puts the likeliest word in each slot. Returns whether that changed anything.
bool improve(Hypothesis& hypothesis, const std::vector<SlotStats>& slots) {
  Hypothesis better;
  for (int slot = 0; slot < std::ssize(slots); ++slot) {
    const WordStats& best = slots[slot].words[0];
    const WordId old = hypothesis.word_in(slot);
    // The margin stops rounding from swapping two equal words for ever.
    const bool wins = best.posterior > slots[slot].of(old).posterior + 1e-9;
    const WordId word = wins ? best.word : old;
    if (word == kNoWord) continue;
    better.words.push_back(word);
    better.ends.push_back(slots[slot].end);
  }
  if (better.words == hypothesis.words) return false;
  hypothesis = std::move(better);
  return true;
}

/// Different paths vouch for different words, so their mean times may overlap. Neighbours then
/// meet halfway.
void append_in_order(std::vector<DecodedWord>& words, DecodedWord next) {
  if (!words.empty() && next.begin < words.back().end) {
    DecodedWord& last = words.back();
    next.begin = last.end = std::max(last.begin, (last.end + next.begin) / 2);
    next.end = std::max(next.end, next.begin);
  }
  words.push_back(next);
}

MbrResult summarise(const Hypothesis& hypothesis, const SlotAlignment& alignment) {
  MbrResult result{.risk = alignment.risk};
  float time = 0;
  for (int index = 0; index < std::ssize(alignment.slots); ++index) {
    const SlotStats& stats = alignment.slots[index];
    ConfusionNetwork::Slot& slot = result.sausage.slots.emplace_back();
    slot.begin = time = std::max(time, static_cast<float>(stats.begin));
    slot.end = time = std::max(time, static_cast<float>(stats.end));
    for (const WordStats& word : stats.words) {
      const float posterior = std::min(1.F, static_cast<float>(word.posterior));
      if (posterior > 0) slot.entries.push_back({word.word, posterior});
    }

    const WordStats own = stats.of(hypothesis.word_in(index));
    if (own.word == kNoWord) continue;
    DecodedWord word{own.word, slot.begin, slot.end,
                     std::min(1.F, static_cast<float>(own.posterior))};
    if (word.confidence > 0) {
      word.begin = static_cast<float>(own.begin / own.posterior);
      word.end = static_cast<float>(own.end / own.posterior);
    }
    append_in_order(result.timed_words, word);
  }
  return result;
}

/// Of arcs that tie, as homophones may, it takes the last, which gives the CTMs that Kaldi gives.
Hypothesis best_hypothesis(const Lattice& lattice, Scales scales) {
  require_paths(lattice);
  const std::vector<double> to_end = backward_costs(lattice, scales);
  const auto total = [&](const Lattice::Arc& arc) { return scales.cost(arc) + to_end[arc.to]; };
  Hypothesis best;
  double time = 0;
  for (int state = 0; state + 1 < lattice.num_states();) {
    const auto arcs = lattice.arcs[state];
    const Lattice::Arc& arc = *std::ranges::min_element(arcs.rbegin(), arcs.rend(), {}, total);
    state = arc.to;
    time += arc.num_frames;
    if (arc.word == kNoWord) continue;
    best.words.push_back(arc.word);
    best.ends.push_back(time);
  }
  return best;
}

MbrResult decode_from(Hypothesis hypothesis, const Lattice& lattice, Scales scales,
                      MbrSearch search) {
  constexpr int kMostPasses = 100;
  SlotAligner aligner(lattice, scales);
  for (int pass = 1;; ++pass) {
    const SlotAlignment alignment = aligner.align(hypothesis);
    if (search == MbrSearch::kKeepWords || pass == kMostPasses ||
        !improve(hypothesis, alignment.slots)) {
      return summarise(hypothesis, alignment);
    }
  }
}

}  // namespace

Words MbrResult::words() const {
  Words result;
  for (const DecodedWord& timed : timed_words) result.push_back(timed.word);
  return result;
}

ConfusionNetwork MbrResult::network() const {
  ConfusionNetwork result = sausage;
  std::erase_if(result.slots, [](const ConfusionNetwork::Slot& slot) {
    return slot.entries.size() == 1 && slot.entries[0].word == kNoWord;
  });
  return result;
}

MbrResult decode_mbr(const Lattice& lattice, Scales scales, MbrSearch search) {
  return decode_from(best_hypothesis(lattice, scales), lattice, scales, search);
}

MbrResult decode_mbr(const Lattice& lattice, Scales scales, MbrSearch search, const Words& words) {
  Hypothesis given{words};
  std::erase(given.words, kNoWord);
  if (Hypothesis best = best_hypothesis(lattice, scales); best.words == given.words) {
    given = std::move(best);
  }
  return decode_from(std::move(given), lattice, scales, search);
}

}  // namespace quorum
