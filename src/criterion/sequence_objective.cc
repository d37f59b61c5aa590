#include "criterion/sequence_objective.h"

#include <algorithm>

#include "criterion/frame_dropping.h"

namespace quorum {

void SequenceOptions::register_with(Options& options) {
  criterion.register_with(options);
  options.add("drop-frames", drop_frames,
              "Skip frames whose reference pdf is not in the denominator lattice.");
  options.add("min-weight", min_weight, "Skip frame weights that are no larger in size.",
              between(0, 0.1));
}

void PassTotals::add(const PassTotals& other) {
  objective += other.objective;
  frames += other.frames;
  dropped_frames += other.dropped_frames;
  missing_bases += other.missing_bases;
}

void PassTotals::add_to(Figures& figures) const {
  figures.add("objective_per_frame", objective / std::max(frames, 1.0));
  figures.add("objective", objective);
  figures.add("frames", frames);
  figures.add("dropped_frames", dropped_frames);
  figures.add("missing_bases", missing_bases);
}

SequenceObjective::SequenceObjective(const SequenceOptions& options,
                                     const TrainingTables::Specifiers& specifiers,
                                     const Transitions& transitions)
    : options_(options),
      transitions_(transitions),
      criterion_(make_criterion(options.criterion, transitions)),
      tables_(specifiers, transitions, options.criterion.scales) {}

WeightedFrames SequenceObjective::weigh(const std::string& key, Scorer& scorer) {
  ScoredUtterance utterance = tables_.take(key, scorer);
  Evaluation evaluation = evaluate(criterion_, utterance, transitions_, options_.min_weight);
  std::vector<FrameWeights> weights;
  weights.push_back(std::move(evaluation.weights));
  return complete(std::move(utterance), evaluation.objective, std::move(weights));
}

WeightedFrames SequenceObjective::weigh_separately(const std::string& key, Scorer& scorer) {
  ScoredUtterance utterance = tables_.take(key, scorer);
  const SeparateTerms terms = criterion_.separate(utterance);
  std::vector<FrameWeights> weights;
  for (const auto* set : {&terms.numerator, &terms.denominator, &terms.base}) {
    weights.push_back(sum_by_pdf(*set, transitions_, options_.min_weight));
  }
  return complete(std::move(utterance), terms.objective, std::move(weights));
}

WeightedFrames SequenceObjective::complete(ScoredUtterance utterance, double objective,
                                           std::vector<FrameWeights> weights) const {
  PassTotals totals{
      .objective = objective,
      .frames = static_cast<double>(utterance.reference.alignment.size()),
      .missing_bases = static_cast<double>(tables_.num_bases() - std::ssize(utterance.bases))};
  if (options_.drop_frames) {
    const std::vector<bool> dropped = frames_without_reference(utterance, transitions_);
    for (FrameWeights& set : weights) set = drop_frames(set, dropped);
    totals.dropped_frames = static_cast<double>(std::ranges::count(dropped, true));
  }
  return {std::move(weights), std::move(utterance.reference.alignment), totals};
}

}  // namespace quorum
