#include "train/sequence_objective.h"

#include <algorithm>

#include "criterion/frame_dropping.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

std::vector<bool> pdf_flags(const Transitions& transitions, std::span<const PhoneId> phones) {
  const std::vector<bool> listed = phone_flags(transitions.topology(), phones);
  std::vector<bool> flags(transitions.num_pdfs());
  for (const Transitions::State& state : transitions.states()) {
    if (listed[to_int(state.phone)]) flags[to_int(state.pdf)] = true;
  }
  return flags;
}

std::set<std::string> read_subset(const std::string& file) {
  std::set<std::string> keys;
  for (TextReader reader(file); reader.next();) keys.emplace(reader.words()[0]);
  if (keys.empty()) warn("{} lists no utterance, so all weights are zero", file);
  return keys;
}

}  // namespace

void SequenceOptions::register_with(Options& options) {
  criterion.register_with(options);
  options.add("drop-frames", drop_frames,
              "Skip frames whose reference pdf is not in the denominator lattice.");
  options.add("freeze-silence", freeze_silence, "Give no weight to the pdfs of --silence-phones.");
  options.add("subset", subset, "Give weight only to the utterances that this file lists.");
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
      tables_(specifiers, transitions, options.criterion.scales) {
  if (options.freeze_silence) {
    if (options.criterion.silence.empty()) fail("--freeze-silence needs --silence-phones");
    frozen_ = pdf_flags(transitions, options.criterion.silence);
  }
  if (!options.subset.empty()) subset_ = read_subset(options.subset);
}

WeightedFrames SequenceObjective::weigh(const std::string& key, Scorer& scorer) {
  if (!is_wanted(key)) return zero_weights(key, scorer.num_frames(), 1);
  ScoredUtterance utterance = take_prepared(key, scorer);
  Evaluation evaluation = evaluate(criterion_, utterance, transitions_, options_.min_weight);
  std::vector<FrameWeights> weights;
  weights.push_back(std::move(evaluation.weights));
  return mask_weights(std::move(utterance), evaluation.objective, std::move(weights));
}

WeightedFrames SequenceObjective::weigh_separately(const std::string& key, Scorer& scorer) {
  if (!is_wanted(key)) return zero_weights(key, scorer.num_frames(), 3);
  ScoredUtterance utterance = take_prepared(key, scorer);
  const SeparateTerms terms = criterion_.separate(utterance);
  std::vector<FrameWeights> weights;
  for (const auto* set : {&terms.numerator, &terms.denominator, &terms.base}) {
    weights.push_back(sum_by_pdf(*set, transitions_, options_.min_weight));
  }
  return mask_weights(std::move(utterance), terms.objective, std::move(weights));
}

FrameWeights SequenceObjective::without_frozen(FrameWeights weights) const {
  if (frozen_.empty()) return weights;
  FrameWeights kept;
  for (int t = 0; t < weights.size(); ++t) {
    for (const Weighted<PdfId>& entry : weights[t]) {
      if (!frozen_[to_int(entry.id)]) kept.push_back(entry);
    }
    kept.end_row();
  }
  return kept;
}

WeightedFrames SequenceObjective::zero_weights(const std::string& key, int num_frames,
                                               int num_sets) {
  FrameWeights none;
  while (none.size() < num_frames) none.end_row();
  return {std::vector(num_sets, none),
          tables_.take_alignment(key, num_frames),
          {.frames = static_cast<double>(num_frames)}};
}

ScoredUtterance SequenceObjective::take_prepared(const std::string& key, Scorer& scorer) {
  ScoredUtterance utterance = tables_.take(key, scorer);
  utterance.denominator = criterion_.prepare(std::move(utterance.denominator));
  return utterance;
}

WeightedFrames SequenceObjective::mask_weights(ScoredUtterance utterance, double objective,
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
  for (FrameWeights& set : weights) set = without_frozen(std::move(set));
  return {std::move(weights), std::move(utterance.reference.alignment), totals};
}

}  // namespace quorum
