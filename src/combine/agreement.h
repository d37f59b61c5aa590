// How far to trust each system, judged without references by its agreement with the others.
#pragma once

#include <span>
#include <vector>

#include "combine/slots.h"
#include "combine/weights.h"

namespace quorum {

/// A system weighs the log odds of its being right, and near copies of one system share a weight.
/// The weights have a mean of 1.
SystemWeights weights_from_agreement(std::span<const Ballots> recordings, int num_systems);

/// One value for each system.
struct Habits {
  /// The log ratio of the words that it leaves out to those that it adds, less the panel's mean.
  std::vector<float> terseness;
  /// Its mean confidence, or 1 if it gives none.
  std::vector<float> confidence;
};

Habits habits_of(std::span<const Ballots> recordings, const SystemWeights& weights);

/// The word with the most weight in each slot, where a vote for no word counts for less.
/// It is the rough consensus against which systems and candidates are then judged.
Words first_count(const Ballots& ballots, const SystemWeights& weights);

/// Each system's share of the vote in each slot. A system loses weight where it is at odds with
/// the `consensus` for long, as in a loop or a dropped passage, and a terse one's silence counts
/// for less.
Matrix local_shares(const Ballots& ballots, const Words& consensus, const SystemWeights& weights,
                    const Habits& habits);

}  // namespace quorum
