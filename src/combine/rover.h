// ROVER: the systems' words are aligned into slots, and each slot is put to a vote.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "combine/weights.h"
#include "text/ctm.h"

namespace quorum {

/// What a word's voters add to its share of the votes.
enum class VotingMethod {
  kFrequency,          ///< Nothing.
  kAverageConfidence,  ///< Their mean confidence.
  kMaximumConfidence,  ///< Their highest confidence.
  kSummedConfidence,   ///< Their share of all the confidence in the slot.
};

struct RoverOptions {
  VotingMethod method = VotingMethod::kMaximumConfidence;
  float vote_share = 0.5F;
  float null_confidence = 0.7F;
  bool time_aware = false;
  SystemWeights weights;

  void register_with(Options& options);
  /// As a file for --config.
  std::string to_config() const;
};

/// A row for each slot and a column for each system. A system with no word there has kNoWord.
using Ballots = BasicMatrix<TimedWord>;

/// Aligns each system in turn with the slots of those before it. A null one takes no part.
Ballots align_systems(std::span<const TimedWords* const> systems, bool time_aware);
/// The same for one key of the systems whose weight is not 0.
Ballots align_systems(const std::vector<Ctm>& systems, const std::string& key,
                      const RoverOptions& options);

/// The winners. As in SCTK, a tie goes to the slot's first word, and then to the earliest system.
/// A winner has its voters' mean times, and as its confidence the mean over all systems, counting
/// 0 for those against it. The weights must be 0 for just those systems that were not aligned.
TimedWords vote(const Ballots& ballots, const RoverOptions& options);

/// The words that each slot offers, for closest_choices().
std::vector<Words> offered_words(const Ballots& ballots, const SystemWeights& weights);

/// Fills in the weights, and falls back on frequency if there are no confidences to go by.
RoverOptions fit_to_systems(RoverOptions options, const std::vector<Ctm>& systems);

/// Combines every track that any system has. Given a reference, each slot takes the choice that
/// gives the fewest errors instead of the winner.
Ctm rover(const std::vector<Ctm>& systems, const RoverOptions& options, int num_threads = 1,
          const Transcripts* oracle = nullptr);

}  // namespace quorum
