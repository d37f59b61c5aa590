#include "combine/tune_rover.h"

#include "score/edit.h"

namespace quorum {
namespace {

/// Scores settings, and aligns again only when the systems that take part change.
class RoverTrials {
 public:
  RoverTrials(const Transcripts& reference, const std::vector<Ctm>& systems,
              const Vocabulary& vocabulary)
      : reference_(reference), systems_(systems), vocabulary_(vocabulary) {}

  UtteranceErrors errors(const RoverOptions& options) {
    std::vector<bool> members;
    for (const float weight : options.weights) members.push_back(weight > 0);
    if (members != members_) {
      members_ = members;
      ballots_.clear();
      for (const auto& entry : reference_) {
        ballots_.push_back(align_systems(systems_, entry.first, options));
      }
    }
    UtteranceErrors errors;
    for (const auto& entry : reference_) {
      const Words words = without_times(vote(ballots_[errors.size()], options));
      errors.push_back(edit_distance(entry.second, vocabulary_.scored(words)));
    }
    return errors;
  }

 private:
  const Transcripts& reference_;
  const std::vector<Ctm>& systems_;
  const Vocabulary& vocabulary_;
  std::vector<bool> members_;
  std::vector<Ballots> ballots_;
};

RoverOptions tune_voting(RoverTrials& trials, const RoverOptions& start) {
  if (start.method == VotingMethod::kFrequency) return start;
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

Tuned<RoverOptions> tune_rover(const Transcripts& reference, const std::vector<Ctm>& systems,
                               const Vocabulary& vocabulary, const RoverOptions& start,
                               const WeightSearch& search) {
  for (const Ctm& system : systems) {
    report_coverage(system.name, keys_missing(reference, system.tracks),
                    keys_missing(system.tracks, reference), reference);
  }
  RoverTrials trials(reference, systems, vocabulary);
  // The best way to vote depends on who votes, so each set of weights gets its own.
  RoverOptions base = fit_to_systems(start, systems);
  const auto tuned_for = [&](const SystemWeights& weights) {
    base.weights = weights;
    return tune_voting(trials, base);
  };
  const RoverOptions best =
      tuned_for(search_weights(base.weights, search, [&](const SystemWeights& tried) {
        return trials.errors(tuned_for(tried));
      }));
  return {best, total(trials.errors(best))};
}

}  // namespace quorum
