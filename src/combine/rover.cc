#include "combine/rover.h"

#include "base/log.h"
#include "base/parallel.h"
#include "score/edit.h"

namespace quorum {
namespace {

const std::vector<std::string>& voting_method_names() {
  static const std::vector<std::string> kNames{"frequency",          "average-confidence",
                                               "maximum-confidence", "summed-confidence",
                                               "agreement",          "learned"};
  return kNames;
}

/// The weighted sums over the systems that chose one word in one slot.
struct Tally {
  double votes = 0, confidence = 0, highest = 0;
};

Tally tally(std::span<const TimedWord> slot, WordId word, const RoverOptions& options) {
  Tally sum;
  for (std::size_t k = 0; k < slot.size(); ++k) {
    const double weight = options.weights[k];
    if (weight == 0 || slot[k].word != word) continue;
    const double confidence = word == kNoWord ? options.null_confidence : slot[k].confidence;
    sum.votes += weight;
    sum.confidence += weight * confidence;
    sum.highest = std::max(sum.highest, confidence);
  }
  return sum;
}

double all_votes(const SystemWeights& weights) {
  double sum = 0;
  for (const float weight : weights) sum += weight;
  return sum;
}

double voting_score(std::span<const TimedWord> slot, WordId word, const RoverOptions& options) {
  const Tally sum = tally(slot, word, options);
  const double share = sum.votes / all_votes(options.weights);
  double confidence = share;
  if (options.method == VotingMethod::kAverageConfidence) {
    confidence = sum.confidence / sum.votes;
  } else if (options.method == VotingMethod::kMaximumConfidence) {
    confidence = sum.highest;
  } else if (options.method == VotingMethod::kSummedConfidence) {
    double all = 0;
    for (std::size_t k = 0; k < slot.size(); ++k) {
      all += double{options.weights[k]} *
             (slot[k].word == kNoWord ? options.null_confidence : slot[k].confidence);
    }
    if (all > 0) confidence = sum.confidence / all;
  }
  return options.vote_share * share + (1 - options.vote_share) * confidence;
}

WordId winner(std::span<const TimedWord> slot, const RoverOptions& options) {
  constexpr double kTie = 1e-7;  // Above the rounding of a confidence.
  const auto opener = std::ranges::find_if(slot, [](const auto& w) { return w.word != kNoWord; });
  WordId best = opener->word;
  if (std::ranges::count(slot, best, &TimedWord::word) == std::ssize(slot)) return best;
  double best_score = voting_score(slot, best, options);
  for (std::size_t k = 0; k < slot.size(); ++k) {
    if (options.weights[k] == 0 || slot[k].word == best) continue;
    const double score = voting_score(slot, slot[k].word, options);
    if (score > best_score + kTie) {
      best = slot[k].word;
      best_score = score;
    }
  }
  return best;
}

/// The weighted mean time of the slot's words, or of those that are `only` if that is a word.
TimeSpan mean_time(std::span<const TimedWord> slot, const SystemWeights& weights, WordId only) {
  TimeSpan sum;
  double votes = 0;
  for (std::size_t k = 0; k < slot.size(); ++k) {
    if (!is_timed(slot[k]) || (only != kNoWord && slot[k].word != only)) continue;
    sum = {sum.begin + weights[k] * slot[k].time.begin, sum.end + weights[k] * slot[k].time.end};
    votes += weights[k];
  }
  return votes > 0 ? TimeSpan{sum.begin / votes, sum.end / votes} : kNoTime;
}

std::vector<std::string> keys_of_any(const std::vector<Ctm>& systems) {
  std::map<std::string, bool> all;
  for (const Ctm& system : systems) {
    for (const auto& entry : system.tracks) all.try_emplace(entry.first);
  }
  for (const Ctm& system : systems) {
    if (const auto absent = keys_missing(all, system.tracks); !absent.empty()) {
      warn("{}: no words for {} of {} utterances ({}), which is a vote for no word", system.name,
           absent.size(), all.size(), list_keys(absent));
    }
  }
  return keys_missing(all, Transcripts());
}

/// A vote that was learned with a system's confidences does without them if they are gone.
void check_confidences(LearnedVote& learned, const std::vector<Ctm>& systems) {
  for (int k = 0; k < std::ssize(systems); ++k) {
    if (systems[k].has_confidences || systems[k].tracks.empty()) continue;
    if (learned.habits().confidence[k] == 1) continue;
    learned.forget_confidences(k);
    warn(
        "{} has no confidences, but the vote was learned with them; are the systems in the order "
        "in which they were tuned?",
        systems[k].name);
  }
}

}  // namespace

void RoverOptions::register_with(Options& options) {
  options.add_choice("method", method, voting_method_names(),
                     "How a slot is decided. The default is agreement instead with --normalize, or "
                     "if any input is not CTM.");
  options.add(
      "vote-share", vote_share,
      "A word scores this times its share of the votes, plus the rest times its confidence.",
      kShare);
  options.add("null-confidence", null_confidence, "The confidence of a vote for no word.", kShare);
  options.add("time-aware", time_aware, "Align by the words' times as well as their spelling.");
  add_weights_option(options, weights);
  learned.register_with(options);
}

void RoverOptions::prefer_agreement(const Options& options) {
  if (options.given("method") || options.given("vote-share") || options.given("null-confidence")) {
    return;
  }
  method = VotingMethod::kAgreement;
}

std::string RoverOptions::to_config() const {
  std::string text = fmt::format("--method={}\n", voting_method_names()[static_cast<int>(method)]);
  if (!is_log_linear()) {
    text += fmt::format("--vote-share={:g}\n--null-confidence={:g}\n", vote_share, null_confidence);
  }
  text += fmt::format("--time-aware={}\n--weights={}\n", time_aware, format_weights(weights));
  if (method != VotingMethod::kLearned) return text;
  return fmt::format("--format-version={}\n{}{}", LearnedVote::kVersion, text, learned.to_config());
}

RoverOptions fit_to_systems(RoverOptions options, const std::vector<Ctm>& systems) {
  if (options.method == VotingMethod::kLearned) {
    options.learned.check(std::ssize(systems));
    check_confidences(options.learned, systems);
  }
  if (options.method == VotingMethod::kAgreement && options.weights.empty()) return options;
  options.weights = checked_weights(options.weights, std::ssize(systems));
  if (options.method == VotingMethod::kFrequency || options.is_log_linear()) return options;
  std::vector<std::string> lacking;
  bool any_has = false;
  for (std::size_t k = 0; k < systems.size(); ++k) {
    if (options.weights[k] == 0 || systems[k].tracks.empty()) continue;
    if (!systems[k].has_confidences) lacking.push_back(systems[k].name);
    any_has = any_has || systems[k].has_confidences;
  }
  if (!any_has) {
    info("no input has confidences, so the vote is by frequency");
    options.method = VotingMethod::kFrequency;
  } else if (!lacking.empty()) {
    warn("no confidences in {}; each word there gets 1", list_keys(lacking));
  }
  return options;
}

Ballots align_systems(const std::vector<Ctm>& systems, const std::string& key,
                      const RoverOptions& options) {
  std::vector<const TimedWords*> words(systems.size());
  for (std::size_t k = 0; k < systems.size(); ++k) {
    if (options.weights.empty() || options.weights[k] > 0) words[k] = &systems[k].words(key);
  }
  return align_systems(words, options.time_aware,
                       options.is_log_linear() ? SlotCosts::kSumOfPairs : SlotCosts::kSctk);
}

Words vote(const Ballots& ballots, const RoverOptions& options) {
  Words winners(ballots.rows());
  for (int s = 0; s < ballots.rows(); ++s) winners[s] = winner(ballots.row(s), options);
  return winners;
}

std::vector<Words> vote_on_all(std::span<const Ballots> recordings, const RoverOptions& options,
                               const Spelling& spelling, int num_threads) {
  if (options.is_log_linear() && spelling == nullptr) {
    fail("only rover-combine has --method=agreement and --method=learned");
  }
  const LearnedVote model =
      options.method == VotingMethod::kAgreement
          ? LearnedVote(habits_of(recordings, options.weights), {}, built_in_coefficients())
          : options.learned;
  const std::vector<std::string> words = model.words();
  std::vector<Words> choices(recordings.size());
  parallel_for(num_threads, std::ssize(recordings), [&](int i) {
    choices[i] = options.is_log_linear()
                     ? best_candidates(describe_candidates(recordings[i], options.weights,
                                                           model.habits(), words, spelling),
                                       model.coefficients())
                     : vote(recordings[i], options);
  });
  return choices;
}

TimedWords timed_choices(const Ballots& ballots, const Words& choices,
                         const SystemWeights& weights) {
  TimedWords words;
  for (int s = 0; s < ballots.rows(); ++s) {
    if (choices[s] == kNoWord) continue;
    double confidence = 0;
    for (int k = 0; k < ballots.cols(); ++k) {
      const TimedWord& ballot = ballots(s, k);
      if (ballot.word == choices[s]) confidence += double{weights[k]} * ballot.confidence;
    }
    TimeSpan time = mean_time(ballots.row(s), weights, choices[s]);
    if (time == kNoTime) time = mean_time(ballots.row(s), weights, kNoWord);
    words.push_back({choices[s], static_cast<float>(confidence / all_votes(weights)), time});
  }
  return words;
}

Election elect(const std::vector<Ctm>& systems, const RoverOptions& options,
               const Spelling& spelling, int num_threads, const Transcripts* oracle) {
  Election election{.keys = keys_of_any(systems), .weights = options.weights};
  if (oracle != nullptr) {
    std::vector<std::string> absent = election.keys;
    std::erase_if(absent, [&](const std::string& key) { return oracle->contains(key); });
    if (!absent.empty()) fail("--oracle has no reference for {}", list_keys(absent));
  }
  const int num_keys = static_cast<int>(election.keys.size());
  election.ballots.resize(num_keys);
  parallel_for(num_threads, num_keys, [&](int i) {
    election.ballots[i] = align_systems(systems, election.keys[i], options);
  });
  if (election.weights.empty()) {
    election.weights = weights_from_agreement(election.ballots, std::ssize(systems));
  }
  if (oracle == nullptr) {
    RoverOptions weighted = options;
    weighted.weights = election.weights;
    election.choices = vote_on_all(election.ballots, weighted, spelling, num_threads);
    return election;
  }
  election.choices.resize(num_keys);
  parallel_for(num_threads, num_keys, [&](int i) {
    election.choices[i] = closest_choices(oracle->at(election.keys[i]),
                                          offered_words(election.ballots[i], election.weights));
  });
  return election;
}

Ctm rover(const std::vector<Ctm>& systems, const RoverOptions& options, int num_threads,
          const Spelling& spelling) {
  const Election election = elect(systems, options, spelling, num_threads);
  Ctm result;
  for (std::size_t i = 0; i < election.keys.size(); ++i) {
    const std::string& key = election.keys[i];
    const auto has_key = [&](const Ctm& system) { return system.tracks.contains(key); };
    const Track& first = std::ranges::find_if(systems, has_key)->tracks.at(key);
    result.tracks[key] = {
        first.recording, first.channel,
        timed_choices(election.ballots[i], election.choices[i], election.weights)};
  }
  return result;
}

}  // namespace quorum
