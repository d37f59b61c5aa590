#include "combine/rover.h"

#include "base/log.h"
#include "base/parallel.h"
#include "score/edit.h"

namespace quorum {
namespace {

const std::vector<std::string>& voting_method_names() {
  static const std::vector<std::string> kNames{"frequency", "average-confidence",
                                               "maximum-confidence", "summed-confidence"};
  return kNames;
}

/// A slot as the next system meets it.
struct SlotSummary {
  Words words;  // In the order of the systems.
  bool optional = false;
  TimeSpan time;
};

SlotSummary summarise(std::span<const TimedWord> slot, std::span<const TimedWords* const> aligned) {
  SlotSummary summary;
  TimeSpan sum;
  for (std::size_t k = 0; k < aligned.size(); ++k) {
    if (aligned[k] == nullptr) continue;
    if (slot[k].word == kNoWord) {
      summary.optional = true;
    } else {
      summary.words.push_back(slot[k].word);
      sum = {sum.begin + slot[k].time.begin, sum.end + slot[k].time.end};
    }
  }
  summary.time = {sum.begin / summary.words.size(), sum.end / summary.words.size()};
  return summary;
}

/// The costs with which SCTK's rover is seen to align: sclite's, except that a slot which some
/// system has left empty is all but free to pass, and cheap to enter. Among matches, that with an
/// earlier system is preferred.
struct SlotCosts {
  static constexpr std::int64_t kUnit = 1'000'000;

  const std::vector<SlotSummary>& slots;
  const TimedWords& words;
  bool time_aware;

  std::int64_t pair(int i, int j) const {
    const SlotSummary& slot = slots[i];
    const auto match = std::ranges::find(slot.words, words[j].word);
    const std::int64_t cost =
        match != slot.words.end() ? match - slot.words.begin() : (slot.optional ? 1 : 4) * kUnit;
    return time_aware ? cost + time_cost(slot.time, words[j].time) : cost;
  }
  std::int64_t skip_first(int i) const { return slots[i].optional ? kUnit / 1000 : 3 * kUnit; }
  std::int64_t skip_second(int) const { return 3 * kUnit; }

  /// Different words then share a slot only if they overlap, and equal ones if they are near.
  static std::int64_t time_cost(TimeSpan a, TimeSpan b) {
    const double shared = shared_time(a, b);
    const double cost = shared >= 0 ? 2 * (1 - closeness(a, b)) : std::min(2 - 8 * shared, 7.0);
    return static_cast<std::int64_t>(cost * kUnit);
  }
};

/// The weighted sums over the systems that chose one word in one slot.
struct Tally {
  double votes = 0, confidence = 0, highest = 0;
  TimeSpan time;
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
    sum.time.begin += weight * slot[k].time.begin;
    sum.time.end += weight * slot[k].time.end;
  }
  return sum;
}

double all_votes(const RoverOptions& options) {
  double sum = 0;
  for (const float weight : options.weights) sum += weight;
  return sum;
}

double voting_score(std::span<const TimedWord> slot, WordId word, const RoverOptions& options) {
  const Tally sum = tally(slot, word, options);
  const double share = sum.votes / all_votes(options);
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

TimedWords timed_choices(const Ballots& ballots, const Words& choices,
                         const RoverOptions& options) {
  TimedWords words;
  for (int s = 0; s < ballots.rows(); ++s) {
    if (choices[s] == kNoWord) continue;
    const Tally sum = tally(ballots.row(s), choices[s], options);
    words.push_back({choices[s],
                     static_cast<float>(sum.confidence / all_votes(options)),
                     {sum.time.begin / sum.votes, sum.time.end / sum.votes}});
  }
  return words;
}

}  // namespace

void RoverOptions::register_with(Options& options) {
  options.add_choice("method", method, voting_method_names(),
                     "Which confidence a word adds to its share of the votes.");
  options.add(
      "vote-share", vote_share,
      "A word scores this times its share of the votes, plus the rest times its confidence.",
      kShare);
  options.add("null-confidence", null_confidence, "The confidence of a vote for no word.", kShare);
  options.add("time-aware", time_aware, "Align by the words' times as well as their spelling.");
  add_weights_option(options, weights);
}

std::string RoverOptions::to_config() const {
  return fmt::format(
      "--method={}\n--vote-share={:g}\n--null-confidence={:g}\n--time-aware={}\n--weights={}\n",
      voting_method_names()[static_cast<int>(method)], vote_share, null_confidence, time_aware,
      format_weights(weights));
}

Ballots align_systems(std::span<const TimedWords* const> systems, bool time_aware) {
  Ballots ballots(0, std::ssize(systems));
  for (int k = 0; k < ballots.cols(); ++k) {
    if (systems[k] == nullptr) continue;
    const TimedWords& words = *systems[k];
    std::vector<SlotSummary> slots(ballots.rows());
    for (int s = 0; s < ballots.rows(); ++s) slots[s] = summarise(ballots.row(s), systems.first(k));
    std::vector<Link> links =
        align_sequences(ballots.rows(), std::ssize(words), SlotCosts{slots, words, time_aware});
    if (time_aware) {
      links = interleave_gaps(std::move(links), [&](int i, int j) {
        return slots[i].time.middle() <= words[j].time.middle();
      });
    }

    Ballots grown(std::ssize(links), ballots.cols());
    for (int s = 0; s < grown.rows(); ++s) {
      const auto [slot, word] = links[s];
      if (slot != Link::kGap) std::ranges::copy(ballots.row(slot), grown.row(s).begin());
      if (word != Link::kGap) grown(s, k) = words[word];
    }
    ballots = std::move(grown);
  }
  return ballots;
}

Ballots align_systems(const std::vector<Ctm>& systems, const std::string& key,
                      const RoverOptions& options) {
  std::vector<const TimedWords*> words(systems.size());
  for (std::size_t k = 0; k < systems.size(); ++k) {
    if (options.weights[k] > 0) words[k] = &systems[k].words(key);
  }
  return align_systems(words, options.time_aware);
}

TimedWords vote(const Ballots& ballots, const RoverOptions& options) {
  Words winners(ballots.rows());
  for (int s = 0; s < ballots.rows(); ++s) winners[s] = winner(ballots.row(s), options);
  return timed_choices(ballots, winners, options);
}

std::vector<Words> offered_words(const Ballots& ballots, const SystemWeights& weights) {
  std::vector<Words> slots(ballots.rows());
  for (int s = 0; s < ballots.rows(); ++s) {
    for (int k = 0; k < ballots.cols(); ++k) {
      if (weights[k] > 0) slots[s].push_back(ballots(s, k).word);
    }
  }
  return slots;
}

RoverOptions fit_to_systems(RoverOptions options, const std::vector<Ctm>& systems) {
  options.weights = checked_weights(options.weights, std::ssize(systems));
  if (options.method == VotingMethod::kFrequency) return options;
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

Ctm rover(const std::vector<Ctm>& systems, const RoverOptions& options, int num_threads,
          const Transcripts* oracle) {
  Ctm result;
  for (const Ctm& system : systems) {
    for (const auto& [key, track] : system.tracks) {
      result.tracks.try_emplace(key, Track{track.recording, track.channel});
    }
  }
  for (const Ctm& system : systems) {
    if (const auto absent = keys_missing(result.tracks, system.tracks); !absent.empty()) {
      warn("{}: no words for {} of {} utterances ({}), which is a vote for no word", system.name,
           absent.size(), result.tracks.size(), list_keys(absent));
    }
  }
  if (oracle != nullptr) {
    if (const auto absent = keys_missing(result.tracks, *oracle); !absent.empty()) {
      fail("--oracle has no reference for {}", list_keys(absent));
    }
  }

  std::vector<std::pair<const std::string, Track>*> tracks;
  for (auto& track : result.tracks) tracks.push_back(&track);
  parallel_for(num_threads, std::ssize(tracks), [&](int i) {
    const std::string& key = tracks[i]->first;
    const Ballots ballots = align_systems(systems, key, options);
    if (oracle == nullptr) {
      tracks[i]->second.words = vote(ballots, options);
    } else {
      const Words best = closest_choices(oracle->at(key), offered_words(ballots, options.weights));
      tracks[i]->second.words = timed_choices(ballots, best, options);
    }
  });
  return result;
}

}  // namespace quorum
