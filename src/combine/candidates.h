// What is known of each choice in a slot, as the features of a log-linear vote.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/ragged.h"
#include "combine/agreement.h"

namespace quorum {

/// The features that mean the same for any panel. Stored votes rely on their order and meaning.
enum GeneralFeature {
  // Of a word:
  kWordShare,  ///< Its voters' local shares, added up.
  kRootOfWordShare,
  kWordBesideError,  ///< The share of voters that have another word than the consensus next door.
  kConfidence,       ///< Its voters' confidences, each less the system's mean.
  kStammer,          ///< It repeats a neighbour, and has no rival but silence.
  kLogLength,
  kSaidElsewhere,  ///< In the same recording.
  kLogCount,       ///< Of those other places.
  kWordInContext,  ///< Its pointwise mutual information with its neighbours, in the recording.
  // Of no word:
  kSilenceBias,
  kRootOfSilenceShare,
  kSilenceBesideError,
  kConfidenceAroundSilence,  ///< The lower of the confidences on either side.
  kLengthOfSilence,          ///< The log of the slots for which its voters stay silent.
  kNumGeneralFeatures,
};

/// They are followed by these for each system, and then by one for each listed word.
enum SystemFeature { kVotesForWord, kVotesForSilence, kOwnConfidence, kNumSystemFeatures };

struct FeatureValue {
  int feature;
  float value;
};

/// The choices in the slots of one recording.
struct Candidates {
  Words consensus;                ///< For each slot. It stands where there are no candidates.
  Ragged<WordId> words;           ///< A row for each slot, empty if there is nothing to decide.
  Ragged<FeatureValue> features;  ///< A row for each of words.values().
};

using Spelling = std::function<std::string_view(WordId)>;

inline Spelling spelling_in(const Vocabulary& vocabulary) {
  return [&vocabulary](WordId word) -> std::string_view { return vocabulary.spelling(word); };
}

/// `listed_words` are sorted.
Candidates describe_candidates(const Ballots& ballots, const SystemWeights& weights,
                               const Habits& habits, const std::vector<std::string>& listed_words,
                               const Spelling& spelling);

/// A candidate's features times their coefficients. Those that have none count for nothing.
double candidate_score(std::span<const FeatureValue> features, std::span<const float> coefficients);

/// The best candidate of each slot. A tie goes to the earliest system's.
Words best_candidates(const Candidates& candidates, std::span<const float> coefficients);

}  // namespace quorum
