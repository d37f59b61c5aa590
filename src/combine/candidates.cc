#include "combine/candidates.h"

#include <array>
#include <cmath>
#include <unordered_map>

#include "combine/loops.h"

namespace quorum {
namespace {

/// The consensus of a recording as a language model of itself, which knows its names and phrases.
class ConsensusText {
 public:
  explicit ConsensusText(const Words& consensus)
      : consensus_(consensus), before_(consensus.size()), after_(consensus.size()) {
    WordId last = kNoWord;
    for (std::size_t s = 0; s < consensus.size(); ++s) {
      before_[s] = last;
      if (consensus[s] == kNoWord) continue;
      ++num_words_;
      ++counts_[key(consensus[s], kNoWord)];
      if (last != kNoWord) ++counts_[key(last, consensus[s])];
      last = consensus[s];
    }
    for (std::size_t s = consensus.size(); s > 1; --s) {
      after_[s - 2] = consensus[s - 1] != kNoWord ? consensus[s - 1] : after_[s - 1];
    }
  }

  /// From 0 to 1. A few words say little, and leave the choice to the votes.
  float credit() const { return num_words_ / (num_words_ + 50); }

  bool repeats_neighbour(int slot, WordId word) const {
    return word == before_[slot] || word == after_[slot];
  }
  float count_elsewhere(int slot, WordId word) const {
    return count(word, kNoWord) - own(slot, word);
  }

  /// The log of how much more often than by chance the word meets each neighbour in other places.
  float fit(int slot, WordId word) const {
    const auto information = [&](WordId first, WordId second, WordId neighbour) {
      if (neighbour == kNoWord) return 0.0F;
      const float chance = count_elsewhere(slot, word) * count(neighbour, kNoWord) / num_words_;
      return std::log((count(first, second) - own(slot, word) + 0.5F) / (chance + 0.5F));
    };
    return information(before_[slot], word, before_[slot]) +
           information(word, after_[slot], after_[slot]);
  }

 private:
  static std::int64_t key(WordId first, WordId second) {
    return std::int64_t{to_int(first)} << 32 | to_int(second);
  }
  float count(WordId first, WordId second) const {
    const auto found = counts_.find(key(first, second));
    return found == counts_.end() ? 0 : found->second;
  }
  float own(int slot, WordId word) const { return consensus_[slot] == word ? 1 : 0; }

  const Words& consensus_;
  Words before_, after_;                            // The nearest words of other slots.
  std::unordered_map<std::int64_t, float> counts_;  // Of pairs, and of words before kNoWord.
  float num_words_ = 0;
};

struct CandidateDescriber {
  const Ballots& ballots;
  const Words& consensus;
  const SystemWeights& weights;
  const Habits& habits;
  const std::vector<std::string>& listed_words;
  const Spelling& spelling;
  Matrix shares = local_shares(ballots, consensus, weights, habits);
  ConsensusText text{consensus};

  /// In how many of the two neighbouring slots the system has a word in place of the consensus's.
  float errors_beside(int slot, int k) const {
    float errors = 0;
    for (const int s : {slot - 1, slot + 1}) {
      if (s < 0 || s == ballots.rows() || consensus[s] == kNoWord) continue;
      if (ballots(s, k).word != kNoWord && ballots(s, k).word != consensus[s]) ++errors;
    }
    return errors;
  }

  /// The system's nearest slot with a word, going by `step`. It looks at most 30 slots away.
  int next_word(int slot, int k, int step) const {
    int s = std::clamp(slot + step, 0, ballots.rows() - 1);
    while (ballots(s, k).word == kNoWord && std::abs(s - slot) < 30 && s > 0 &&
           s + 1 < ballots.rows()) {
      s += step;
    }
    return s;
  }

  float confidence_above_mean(int slot, int k) const {
    if (habits.confidence[k] == 1 || ballots(slot, k).word == kNoWord) return 0;
    return 2 * (ballots(slot, k).confidence - habits.confidence[k]);
  }

  /// Keeps the systems' own features, taken together, to the size of a general one.
  float system_scale() const { return 1 / std::sqrt(static_cast<float>(ballots.cols())); }
  static int first_feature_of(int system) {
    return kNumGeneralFeatures + system * kNumSystemFeatures;
  }

  void describe_silence(int slot, Ragged<FeatureValue>& out) const {
    float share = 0, beside_error = 0, confidence = 0, length = 0;
    for (int k = 0; k < ballots.cols(); ++k) {
      if (weights[k] == 0 || ballots(slot, k).word != kNoWord) continue;
      const float own = shares(slot, k);
      const int before = next_word(slot, k, -1);
      const int after = next_word(slot, k, 1);
      share += own;
      beside_error += own * errors_beside(slot, k) / 2;
      confidence +=
          own * std::min(confidence_above_mean(before, k), confidence_above_mean(after, k));
      length += own * std::log(std::max(static_cast<float>(after - before - 1), 1.0F)) / 2;
      out.push_back({first_feature_of(k) + kVotesForSilence, system_scale()});
    }
    out.add_row(std::to_array<FeatureValue>({{kSilenceBias, 1},
                                             {kRootOfSilenceShare, std::sqrt(share)},
                                             {kSilenceBesideError, beside_error},
                                             {kConfidenceAroundSilence, confidence},
                                             {kLengthOfSilence, length}}));
  }

  void describe_word(int slot, WordId word, bool has_rival, Ragged<FeatureValue>& out) const {
    float share = 0, beside_error = 0, confidence = 0;
    for (int k = 0; k < ballots.cols(); ++k) {
      if (weights[k] == 0 || ballots(slot, k).word != word) continue;
      const float above_mean = confidence_above_mean(slot, k);
      share += shares(slot, k);
      beside_error += shares(slot, k) * errors_beside(slot, k) / 2;
      confidence += shares(slot, k) * above_mean;
      out.push_back({first_feature_of(k) + kVotesForWord, system_scale()});
      if (above_mean == 0) continue;
      out.push_back({first_feature_of(k) + kOwnConfidence, system_scale() * above_mean});
    }
    const std::string_view spelt = spelling(word);
    const auto listed = std::ranges::lower_bound(listed_words, spelt, std::less());
    if (listed != listed_words.end() && *listed == spelt) {
      const auto place = static_cast<int>(listed - listed_words.begin());
      out.push_back({first_feature_of(ballots.cols()) + place, 0.5F});
    }
    const auto letters = std::ranges::count_if(spelt, [](char c) { return (c & 0xC0) != 0x80; });
    const float elsewhere = text.count_elsewhere(slot, word);
    // What has little credit should count as usual, so usual values are taken off.
    const float credit = text.credit();
    out.add_row(std::to_array<FeatureValue>(
        {{kWordShare, share},
         {kRootOfWordShare, std::sqrt(share)},
         {kWordBesideError, beside_error},
         {kConfidence, confidence},
         {kStammer, !has_rival && text.repeats_neighbour(slot, word) ? credit : 0},
         {kLogLength, credit * std::log(std::clamp(static_cast<float>(letters), 1.0F, 10.0F) / 4)},
         {kSaidElsewhere, credit * (elsewhere > 0 ? 0.25F : -0.75F)},
         {kLogCount, credit * (std::min(std::log1p(elsewhere), 5.0F) / 2 - 1)},
         {kWordInContext, credit * text.fit(slot, word)}}));
  }
};

}  // namespace

Candidates describe_candidates(const Ballots& ballots, const SystemWeights& weights,
                               const Habits& habits, const std::vector<std::string>& listed_words,
                               const Spelling& spelling) {
  Candidates candidates{first_count(ballots, weights)};
  const CandidateDescriber describer{ballots, candidates.consensus, weights,
                                     habits,  listed_words,         spelling};
  const std::vector<bool> loops = slots_of_loops(ballots);
  Words offered;
  for (int s = 0; s < ballots.rows(); ++s) {
    offered.clear();
    for (int k = 0; k < ballots.cols(); ++k) {
      const WordId word = ballots(s, k).word;
      if (weights[k] > 0 && std::ranges::count(offered, word) == 0) offered.push_back(word);
    }
    if (offered.size() == 1 || loops[s]) offered.clear();
    candidates.words.add_row(offered);
    const bool has_rivals = std::ssize(offered) - std::ranges::count(offered, kNoWord) > 1;
    for (const WordId word : offered) {
      if (word == kNoWord) {
        describer.describe_silence(s, candidates.features);
      } else {
        describer.describe_word(s, word, has_rivals, candidates.features);
      }
    }
  }
  return candidates;
}

double candidate_score(std::span<const FeatureValue> features,
                       std::span<const float> coefficients) {
  double score = 0;
  for (const auto [feature, value] : features) {
    if (feature < std::ssize(coefficients)) score += double{coefficients[feature]} * value;
  }
  return score;
}

Words best_candidates(const Candidates& candidates, std::span<const float> coefficients) {
  constexpr double kTie = 1e-4;
  Words choices = candidates.consensus;
  int row = 0;
  for (int s = 0; s < candidates.words.size(); ++s) {
    double best = -std::numeric_limits<double>::infinity();
    for (const WordId word : candidates.words[s]) {
      const double score = candidate_score(candidates.features[row++], coefficients);
      if (score <= best + kTie) continue;
      best = score;
      choices[s] = word;
    }
  }
  return choices;
}

}  // namespace quorum
