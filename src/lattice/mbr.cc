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
    // Ties go to the lowest id, so that rounding cannot swap two equal words for ever.
    const WordStats& best = slots[slot].words[0];
    WordId word = best.word;
    for (const WordStats& rival : slots[slot].words) {
      if (rival.posterior > best.posterior - 1e-9) word = std::min(word, rival.word);
    }
    if (word == kNoWord) continue;
    better.words.push_back(word);
    better.ends.push_back(slots[slot].end);
  }
  if (better.words == hypothesis.words) return false;
  hypothesis = std::move(better);
  return true;
}

/// Different paths vouch for different words, so their mean times may overlap. Neighbours then
/// share their joint span in proportion to their lengths, so that neither is squeezed out.
void append_in_order(std::vector<DecodedWord>& words, DecodedWord next) {
  if (!words.empty() && next.begin < words.back().end) {
    DecodedWord& last = words.back();
    const float length = last.end - last.begin, both = length + (next.end - next.begin);
    next.end = std::max(next.end, last.end);
    const float share = both > 0 ? length / both : 0;
    next.begin = last.end = std::min(next.end, last.begin + share * (next.end - last.begin));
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

/// Of arcs that tie, as homophones may, it takes the first to the highest state, to agree with
/// Kaldi.
Hypothesis best_hypothesis(const Lattice& lattice, Scales scales) {
  require_paths(lattice);
  const std::vector<double> to_end = backward_costs(lattice, scales);
  const auto rank = [&](const Lattice::Arc& arc) {
    return std::pair(scales.cost(arc) + to_end[arc.to], -arc.to);
  };
  Hypothesis best;
  double time = 0;
  for (int state = 0; state + 1 < lattice.num_states();) {
    const Lattice::Arc& arc = *std::ranges::min_element(lattice.arcs[state], {}, rank);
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
