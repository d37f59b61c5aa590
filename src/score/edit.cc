#include "score/edit.h"

namespace quorum {
namespace {

struct WordCosts {
  const Words &reference, &hypothesis;
  int gap, substitution;

  std::int64_t pair(int i, int j) const { return reference[i] == hypothesis[j] ? 0 : substitution; }
  std::int64_t skip_first(int) const { return gap; }
  std::int64_t skip_second(int) const { return gap; }
};

struct ChoiceCosts {
  const Words& reference;
  const std::vector<Words>& slots;

  bool offers(int slot, WordId word) const {
    return std::ranges::find(slots[slot], word) != slots[slot].end();
  }
  std::int64_t pair(int i, int j) const { return offers(i, reference[j]) ? 0 : 1; }
  std::int64_t skip_first(int i) const { return offers(i, kNoWord) ? 0 : 1; }
  std::int64_t skip_second(int) const { return 1; }
};

}  // namespace

ErrorCounts& ErrorCounts::operator+=(const ErrorCounts& other) {
  words += other.words;
  insertions += other.insertions;
  deletions += other.deletions;
  substitutions += other.substitutions;
  return *this;
}

std::vector<Link> align_words(const Words& reference, const Words& hypothesis, EditCosts costs) {
  // Ties fall as they do in the tool that each set of costs comes from.
  const bool unit = costs == EditCosts::kUnit;
  return align_sequences(std::ssize(reference), std::ssize(hypothesis),
                         WordCosts{reference, hypothesis, unit ? 1 : 3, unit ? 1 : 4},
                         unit ? Ties::kPreferGap : Ties::kPreferPair);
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

// Myers's bit-vector method. Neighbouring cells of the table differ by -1, 0 or 1, so a column of
// a band of 64 rows is two masks: where the distance rises going down, and where it falls.
int edit_distance(std::span<const WordId> reference, std::span<const WordId> hypothesis) {
  using Mask = std::uint64_t;
  std::vector<std::int8_t> slopes(hypothesis.size(), 1);  // Along the row above the band.
  for (std::size_t top = 0; top < reference.size(); top += 64) {
    const auto band = reference.subspan(top, std::min<std::size_t>(64, reference.size() - top));
    const std::size_t bottom = band.size() - 1;
    Mask rises = ~Mask{0};
    Mask falls = 0;
    for (std::size_t j = 0; j < hypothesis.size(); ++j) {
      Mask equal = 0;
      for (std::size_t i = 0; i < band.size(); ++i) equal |= Mask{band[i] == hypothesis[j]} << i;
      const Mask enters_rising = slopes[j] > 0;
      const Mask enters_falling = slopes[j] < 0;
      const Mask seeds = equal | enters_falling;
      const Mask level = (((seeds & rises) + rises) ^ rises) | seeds | falls;  // On the diagonal.
      const Mask rises_across = falls | ~(level | rises);
      const Mask falls_across = rises & level;
      slopes[j] =
          static_cast<std::int8_t>((rises_across >> bottom & 1) - (falls_across >> bottom & 1));
      const Mask rises_above = rises_across << 1 | enters_rising;
      rises = falls_across << 1 | enters_falling | ~(level | rises_above);
      falls = rises_above & level;
    }
  }
  int distance = static_cast<int>(reference.size());
  for (const std::int8_t slope : slopes) distance += slope;
  return distance;
}

Words closest_choices(const Words& reference, const std::vector<Words>& slots) {
  const ChoiceCosts costs{reference, slots};
  Words choices;
  for (const Link link : align_sequences(std::ssize(slots), std::ssize(reference), costs)) {
    if (link.first == Link::kGap) continue;
    const WordId wanted = link.second == Link::kGap ? kNoWord : reference[link.second];
    choices.push_back(costs.offers(link.first, wanted) ? wanted : slots[link.first].front());
  }
  return choices;
}

}  // namespace quorum
