// The edits that turn a reference into a hypothesis.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/ids.h"
#include "score/sequence_alignment.h"

namespace quorum {

enum class EditCosts {
  kUnit,    ///< Every edit costs 1, as in Kaldi, which gives the fewest errors.
  kSclite,  ///< 3 for an insertion or deletion and 4 for a substitution, which favours matches.
};

constexpr int gap_cost(EditCosts costs) { return costs == EditCosts::kUnit ? 1 : 3; }
constexpr int substitution_cost(EditCosts costs) { return costs == EditCosts::kUnit ? 1 : 4; }

struct ErrorCounts {
  std::int64_t words = 0;  ///< Of the reference.
  std::int64_t insertions = 0, deletions = 0, substitutions = 0;

  std::int64_t errors() const { return insertions + deletions + substitutions; }
  /// In percent.
  double rate() const { return 100.0 * errors() / std::max<std::int64_t>(words, 1); }

  ErrorCounts& operator+=(const ErrorCounts& other);
  bool operator==(const ErrorCounts&) const = default;
};

/// In each link, `first` is a place in the reference and `second` a place in the hypothesis.
/// Ties fall as they do in the tool that the costs come from. Time is near linear in the length
/// where find_anchors() succeeds, and otherwise that of align_by_bits().
std::vector<Link> align_words(const Words& reference, const Words& hypothesis, EditCosts costs);

ErrorCounts count_errors(const Words& reference, const Words& hypothesis,
                         EditCosts costs = EditCosts::kUnit);

/// The errors under unit costs, without their kinds.
int edit_distance(std::span<const WordId> reference, std::span<const WordId> hypothesis);

/// The hypothesis nearest to the reference that takes one choice from each slot.
/// For each slot it returns the choice made, which is kNoWord only if the slot offers that.
Words closest_choices(const Words& reference, const std::vector<Words>& slots);

}  // namespace quorum
