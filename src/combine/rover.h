// ROVER: the systems' words are aligned into slots, and each slot is put to a vote.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "combine/learned_vote.h"
#include "combine/slots.h"
#include "combine/weights.h"

namespace quorum {

/// The first four are SCTK's, and say what a word's voters add to its share of the votes.
enum class VotingMethod {
  kFrequency,          ///< Nothing.
  kAverageConfidence,  ///< Their mean confidence.
  kMaximumConfidence,  ///< Their highest confidence.
  kSummedConfidence,   ///< Their share of all the confidence in the slot.
  kAgreement,          ///< The built-in log-linear vote, with weights from the systems' agreement.
  kLearned,            ///< A log-linear vote that tune-rover has fitted.
};

struct RoverOptions {
  VotingMethod method = VotingMethod::kMaximumConfidence;
  float vote_share = 0.5F;
  float null_confidence = 0.7F;
  bool time_aware = false;
  SystemWeights weights;
  LearnedVote learned;

  bool is_log_linear() const { return method >= VotingMethod::kAgreement; }

  void register_with(Options& options);
  /// After parsing: takes the vote by agreement, unless an option asks for one of SCTK's.
  void prefer_agreement(const Options& options);
  /// As a file for --config.
  std::string to_config() const;
};

/// Checks the weights, and makes them equal if there are none and agreement is not to give them.
/// Falls back on frequency if there are no confidences to go by.
RoverOptions fit_to_systems(RoverOptions options, const std::vector<Ctm>& systems);

/// The slots for one key of the systems whose weight is not 0.
Ballots align_systems(const std::vector<Ctm>& systems, const std::string& key,
                      const RoverOptions& options);

/// Each slot's winner by one of SCTK's methods. As there, a tie goes to the slot's first word, and
/// then to the earliest system. The weights must be 0 for just those systems that were not aligned.
Words vote(const Ballots& ballots, const RoverOptions& options);

/// Each slot's winner by any method. Only the log-linear ones need `spelling`.
std::vector<Words> vote_on_all(std::span<const Ballots> recordings, const RoverOptions& options,
                               const Spelling& spelling, int num_threads = 1);

/// The chosen words. Each has the mean times of its voters, or else of the slot's other words, or
/// kNoTime. Its confidence is the mean over all systems, counting 0 for those against it.
TimedWords timed_choices(const Ballots& ballots, const Words& choices,
                         const SystemWeights& weights);

/// A vote on every key that any system has.
struct Election {
  std::vector<std::string> keys;
  std::vector<Ballots> ballots;  ///< For each key.
  std::vector<Words> choices;    ///< For each key, a word or kNoWord for each slot.
  SystemWeights weights;
};

/// The options come from fit_to_systems(). Given a reference, each slot takes the choice
/// that gives the fewest errors instead of the winner.
Election elect(const std::vector<Ctm>& systems, const RoverOptions& options,
               const Spelling& spelling, int num_threads = 1, const Transcripts* oracle = nullptr);

/// The same as a CTM, for systems that all have times.
Ctm rover(const std::vector<Ctm>& systems, const RoverOptions& options, int num_threads = 1,
          const Spelling& spelling = {});

}  // namespace quorum
