#include "combine/learning/tune_rover.h"

#include "combine/learning/learn_vote.h"
#include "score/edit.h"

namespace quorum {
namespace {

/// Scores settings, and aligns again only when the systems that take part change.
class RoverTrials {
 public:
  RoverTrials(const Transcripts& reference, const std::vector<Ctm>& systems,
              const Vocabulary& vocabulary)
      : reference_(reference), systems_(systems), vocabulary_(vocabulary) {}

  /// For each key. Long ones are scored piece by piece.
  UtteranceErrors errors(const RoverOptions& options) {
    const std::vector<Words> chosen = choices(options);
    UtteranceErrors errors(chosen.size());
    for (std::size_t u = 0; u < chosen.size(); ++u) {
      for (int p = 0; p < judged_[u].num_pieces(); ++p) {
        errors[u] += judged_[u].errors(p, chosen[u], vocabulary_);
      }
    }
    return errors;
  }

  /// As compute-wer would count them.
  std::int64_t exact_errors(const RoverOptions& options) {
    const std::vector<Words> chosen = choices(options);
    std::int64_t errors = 0;
    for (std::size_t u = 0; u < chosen.size(); ++u) {
      errors += edit_distance(*judged_[u].reference, vocabulary_.scored(chosen[u]));
    }
    return errors;
  }

  SystemWeights agreed_weights(RoverOptions options) {
    options.method = VotingMethod::kAgreement;
    options.weights.assign(systems_.size(), 1);
    align(options);
    return weights_from_agreement(ballots_, std::ssize(systems_));
  }

  Learning learn(const RoverOptions& options) {
    align(options);
    return learn_vote(ballots_, judged_, options.weights, vocabulary_);
  }

 private:
  void align(const RoverOptions& options) {
    std::vector<bool> members;
    for (const float weight : options.weights) members.push_back(weight > 0);
    if (members == members_ && options.is_log_linear() == log_linear_) return;
    members_ = members;
    log_linear_ = options.is_log_linear();
    ballots_.clear();
    judged_.clear();
    for (const auto& [key, words] : reference_) {
      ballots_.push_back(align_systems(systems_, key, options));
      judged_.push_back(judge_slots(ballots_.back(), options.weights, words, vocabulary_));
    }
  }

  std::vector<Words> choices(const RoverOptions& options) {
    align(options);
    return vote_on_all(ballots_, options, spelling_in(vocabulary_));
  }

  const Transcripts& reference_;
  const std::vector<Ctm>& systems_;
  const Vocabulary& vocabulary_;
  std::vector<bool> members_;
  bool log_linear_ = false;
  std::vector<Ballots> ballots_;
  std::vector<JudgedSlots> judged_;
};

RoverOptions tune_voting(RoverTrials& trials, const RoverOptions& start) {
  if (start.method == VotingMethod::kFrequency || start.is_log_linear()) return start;
  const std::vector<float> shares = grid_values(0, 1, 0.25);
  const std::vector<float> nulls = grid_values(0, 1, 0.1);
  RoverOptions best = start;
  double lowest = std::numeric_limits<double>::infinity();
  for (const VotingMethod method :
       {VotingMethod::kMaximumConfidence, VotingMethod::kAverageConfidence,
        VotingMethod::kSummedConfidence}) {
    const auto setting = [&](int r, int c) {
      return RoverOptions{method, shares[r], nulls[c], start.time_aware, start.weights};
    };
    DoubleMatrix grid(std::ssize(shares), std::ssize(nulls));
    for (int r = 0; r < grid.rows(); ++r) {
      for (int c = 0; c < grid.cols(); ++c) grid(r, c) = total(trials.errors(setting(r, c)));
    }
    if (const GridPoint point = smoothed_minimum(grid); point.smoothed < lowest) {
      lowest = point.smoothed;
      best = setting(point.row, point.col);
    }
  }
  return clearly_better(trials.errors(best), trials.errors(start), kMarginForGrid) ? best : start;
}

}  // namespace

TunedRover tune_rover(const Transcripts& reference, const std::vector<Ctm>& systems,
                      const Vocabulary& vocabulary, const RoverOptions& start,
                      const WeightSearch& search, bool learn) {
  for (const Ctm& system : systems) {
    report_coverage(system.name, keys_missing(reference, system.tracks),
                    keys_missing(system.tracks, reference), reference);
  }
  RoverTrials trials(reference, systems, vocabulary);
  RoverOptions base = fit_to_systems(start, systems);
  if (base.weights.empty()) base.weights = trials.agreed_weights(base);
  // The best way to vote depends on who votes, so each set of weights gets its own.
  const auto tuned_for = [&](const SystemWeights& weights) {
    RoverOptions options = base;
    options.weights = weights;
    return tune_voting(trials, options);
  };
  TunedRover tuned;
  tuned.settings = tuned_for(search_weights(base.weights, search, [&](const SystemWeights& tried) {
    return trials.errors(tuned_for(tried));
  }));

  if (learn) {
    tuned.errors_unlearned = total(trials.errors(tuned.settings));
    RoverOptions rival{.method = VotingMethod::kLearned,
                       .time_aware = start.time_aware,
                       .weights = tuned.settings.weights};
    Learning learning = trials.learn(rival);
    rival.learned = std::move(learning.vote);
    tuned.held_out_errors = learning.held_out_errors;
    if (learning.held_out_errors < tuned.errors_unlearned) tuned.settings = std::move(rival);
  }
  tuned.errors = trials.exact_errors(tuned.settings);
  return tuned;
}

}  // namespace quorum
