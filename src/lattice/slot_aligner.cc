#include "lattice/slot_aligner.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/error.h"
#include "base/log_math.h"

namespace quorum {
namespace {

// A state is aligned with the slots within this many frames of it, and this many slots beyond.
constexpr int kBandFrames = 100;
constexpr int kBandSlots = 6;

// A word between slots is not counted in any, so a gap is preferred where it costs the same.
constexpr double kInsertionCost = 1 + 1e-5;

}  // namespace

WordStats SlotStats::of(WordId word) const {
  const auto found = std::ranges::find(words, word, &WordStats::word);
  return found == words.end() ? WordStats{word} : *found;
}

SlotAligner::SlotAligner(const Lattice& lattice, Scales scales) : times_(state_times(lattice)) {
  std::vector<double> log_forward(lattice.num_states(), kLogZero);
  log_forward[0] = 0;
  branches_.reserve(lattice.arcs.values().size());
  for (int state = 0; state < lattice.num_states(); ++state) {
    const std::uint32_t first = lattice.arcs.start(state);
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      const double log_probability = log_forward[state] - scales.cost(arc);
      log_forward[arc.to] = log_add(log_forward[arc.to], log_probability);
      branches_.push_back({arc.word, arc.to, log_probability});
    }
    std::sort(branches_.begin() + first, branches_.end(), [](const Branch& a, const Branch& b) {
      return std::tie(a.word, a.to, a.share) < std::tie(b.word, b.to, b.share);
    });
    for (std::uint32_t i = first; i < branches_.size(); ++i) {
      const Branch& branch = branches_[i];
      if (i == first || branch.word != bundles_.back().word) {
        bundles_.push_back({state, branch.word, i, i, branch.to});
      }
      Bundle& bundle = bundles_.back();
      ++bundle.end_branch;
      if (times_[branch.to] > times_[bundle.latest]) bundle.latest = branch.to;
    }
  }
  for (Branch& branch : branches_) {
    branch.share = std::exp(branch.share - log_forward[branch.to]);
    if (!std::isfinite(branch.share)) fail_utterance("the lattice's costs are out of range");
  }
}

SlotAlignment SlotAligner::align(const Hypothesis& hypothesis) {
  const int num_slots = hypothesis.num_slots();
  slot_words_.assign(1, kNoWord);
  for (int slot = 0; slot < num_slots; ++slot) slot_words_.push_back(hypothesis.word_in(slot));
  set_bands(hypothesis);
  row_.resize(num_slots + 1);
  row_ends_.resize(num_slots + 1);

  for (int q = 1; q <= bands_[0].high; ++q) {
    distances_[q] = distances_[q - 1] + mismatch(kNoWord, q);
  }
  edits_.clear();
  for (Bundle& bundle : bundles_) forward(bundle);

  slots_.assign(num_slots, {.words = {{kNoWord}}});
  credited_.clear();
  places_.clear();
  std::ranges::fill(row_, 0);
  std::ranges::fill(row_ends_, 0);
  masses_.back() = 1;
  for (std::size_t i = bundles_.size(); i-- > 0;) backward(bundles_[i]);
  double skipped = 0;
  for (int q = bands_[0].high; q > 0; --q) credit(q, kNoWord, skipped += masses_[q], 0, 0);

  for (SlotStats& slot : slots_) {
    std::ranges::sort(slot.words, [](const WordStats& a, const WordStats& b) {
      return std::tie(b.posterior, a.word) < std::tie(a.posterior, b.word);
    });
  }
  return {std::move(slots_), distances_.back()};
}

/// Both ends of the band rise with time, so every count in it can be reached along every arc.
void SlotAligner::set_bands(const Hypothesis& hypothesis) {
  const std::vector<double>& ends = hypothesis.ends;
  const int num_slots = hypothesis.num_slots();
  const auto slots_before = [&](double time) {
    return 2 * static_cast<int>(std::ranges::lower_bound(ends, time) - ends.begin());
  };
  bands_.clear();
  std::ptrdiff_t size = 0;
  for (const int time : times_) {
    const int low = std::max(0, slots_before(time - kBandFrames) - kBandSlots);
    const int high = ends.empty()
                         ? num_slots
                         : std::min(num_slots, slots_before(time + kBandFrames) + kBandSlots);
    bands_.push_back({low, high, size - low});
    size += high - low + 1;
  }
  distances_.assign(size, 0);
  masses_.assign(size, 0);
}

void SlotAligner::forward(Bundle& bundle) {
  const Band from = bands_[bundle.from];
  const int high = bands_[bundle.latest].high;
  bundle.first_edit = edits_.size();
  edits_.resize(edits_.size() + high - from.low + 1, Edit::kInsert);
  const double insertion = bundle.word == kNoWord ? 0 : kInsertionCost;
  const auto before = [&](int q) -> double {
    return q <= from.high ? distances_[from.offset + q] : kInfiniteCost;
  };
  double last = row_[from.low] = before(from.low) + insertion;
  Edit* edit = &edits_[bundle.first_edit];
  for (int q = from.low + 1; q <= high; ++q) {
    const double match = before(q - 1) + mismatch(bundle.word, q);
    const double insert = before(q) + insertion;
    const double skip = last + mismatch(kNoWord, q);
    const double use = std::min(match, insert);
    *++edit = skip < use ? Edit::kSkipSlot : insert < match ? Edit::kInsert : Edit::kMatch;
    last = row_[q] = std::min(use, skip);
  }
  for (std::uint32_t i = bundle.first_branch; i < bundle.end_branch; ++i) {
    const Band to = bands_[branches_[i].to];
    const double share = branches_[i].share;
    for (int q = to.low; q <= to.high; ++q) distances_[to.offset + q] += share * row_[q];
  }
}

/// `row_` holds probability here, and `row_ends_` probability times the arc's last frame. Both
/// are left zero.
void SlotAligner::backward(const Bundle& bundle) {
  for (std::uint32_t i = bundle.first_branch; i < bundle.end_branch; ++i) {
    const Band to = bands_[branches_[i].to];
    const double share = branches_[i].share, time = times_[branches_[i].to];
    for (int q = to.low; q <= to.high; ++q) {
      const double mass = share * masses_[to.offset + q];
      row_[q] += mass;
      row_ends_[q] += mass * time;
    }
  }
  const Band from = bands_[bundle.from];
  for (int q = bands_[bundle.latest].high; q >= from.low; --q) {
    if (row_[q] == 0) continue;
    const double mass = std::exchange(row_[q], 0), end = std::exchange(row_ends_[q], 0);
    switch (edits_[bundle.first_edit + q - from.low]) {
      case Edit::kMatch:
        credit(q, bundle.word, mass, mass * times_[bundle.from], end);
        masses_[from.offset + q - 1] += mass;
        break;
      case Edit::kInsert:
        masses_[from.offset + q] += mass;
        break;
      case Edit::kSkipSlot:
        credit(q, kNoWord, mass, end, end);
        row_[q - 1] += mass;
        row_ends_[q - 1] += end;
        break;
    }
  }
}

void SlotAligner::credit(int q, WordId word, double mass, double begin, double end) {
  SlotStats& slot = slots_[q - 1];
  const int size = static_cast<int>(slot.words.size());
  int index = 0;
  if (word != kNoWord) {
    const auto [pair, is_new] = credited_.insert(pair_key(q, to_int(word)));
    index = is_new ? places_.emplace_back(size) : places_[pair];
  }
  if (index == size) slot.words.push_back({word});
  WordStats& stats = slot.words[index];
  stats.posterior += mass;
  stats.begin += begin;
  stats.end += end;
  slot.begin += begin;
  slot.end += end;
}

}  // namespace quorum
