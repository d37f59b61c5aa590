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
std::vector<Link> align_words(const Words& reference, const Words& hypothesis, EditCosts costs);

ErrorCounts count_errors(const Words& reference, const Words& hypothesis,
                         EditCosts costs = EditCosts::kUnit);

/// The errors under unit costs, without their kinds. It handles 64 reference words a step.
int edit_distance(std::span<const WordId> reference, std::span<const WordId> hypothesis);

/// The hypothesis nearest to the reference that takes one choice from each slot.
/// For each slot it returns the choice made, which is kNoWord only if the slot offers that.
Words closest_choices(const Words& reference, const std::vector<Words>& slots);

}  // namespace quorum
