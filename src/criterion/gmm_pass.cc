#include "criterion/gmm_pass.h"

#include <algorithm>
#include <array>
#include <deque>
#include <numeric>

#include "criterion/frame_dropping.h"
#include "decode/acoustic_model.h"
#include "gmm/accumulator.h"

namespace quorum {
namespace {

struct WeightedUtterance {
  Matrix features;
  /// One set of signed weights, or the three of SeparateTerms.
  std::vector<FrameWeights> weights;
  PassTotals totals;
};

WeightedUtterance weigh(const ScoredUtterance& utterance, const Complementary& criterion,
                        const Transitions& transitions, const GmmPassOptions& options) {
  WeightedUtterance result;
  if (options.separate_base) {
    const SeparateTerms terms = criterion.separate(utterance);
    result.totals.objective = terms.objective;
    for (const auto* set : {&terms.numerator, &terms.denominator, &terms.base}) {
      result.weights.push_back(sum_by_pdf(*set, transitions, options.min_weight));
    }
  } else {
    Evaluation evaluation = evaluate(criterion, utterance, transitions, options.min_weight);
    result.totals.objective = evaluation.objective;
    result.weights.push_back(std::move(evaluation.weights));
  }
  if (options.drop_frames) {
    const std::vector<bool> dropped = frames_without_reference(utterance, transitions);
    for (FrameWeights& weights : result.weights) weights = drop_frames(weights, dropped);
    result.totals.dropped_frames = static_cast<double>(std::ranges::count(dropped, true));
  }
  return result;
}

}  // namespace

void GmmPassOptions::register_with(Options& options) {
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

void GmmPassResult::add_to(Figures& figures) const {
  constexpr std::array kNames{"numerator_count", "denominator_count", "base_count"};
  figures.add("objective_per_frame", totals.objective / std::max(totals.frames, 1.0));
  figures.add("objective", totals.objective);
  figures.add("frames", totals.frames);
  for (std::size_t i = 0; i < stats.size(); ++i) {
    const std::vector<double> counts = stats[i].occupancies();
    figures.add(kNames.at(i), std::accumulate(counts.begin(), counts.end(), 0.0));
  }
  figures.add("dropped_frames", totals.dropped_frames);
  figures.add("missing_bases", totals.missing_bases);
}

GmmPassResult run_gmm_pass(const GmmModel& model, const std::string& features,
                           const TrainingTables::Specifiers& specifiers,
                           const GmmPassOptions& options, Batch& batch) {
  if (options.separate_base && specifiers.bases.empty()) {
    fail("--base-stats needs at least one table of base lattices");
  }
  const AcousticModel acoustic_model(model);
  const Complementary criterion = make_criterion(options.criterion, model.transitions);
  TableReader<Matrix> reader(features);
  TrainingTables tables(specifiers, model.transitions, options.criterion.scales);
  std::deque<Accumulator> accumulators;
  for (int i = 0; i < (options.separate_base ? 3 : 1); ++i) {
    accumulators.emplace_back(model, batch.num_threads());
  }

  GmmPassResult result;
  batch.run(
      reader,
      [&](const std::string& key, Matrix frames) {
        check_features(frames, frames.rows(), model.dim());
        const ScoredUtterance utterance = tables.take(key, *acoustic_model.scorer(frames));
        WeightedUtterance weighted = weigh(utterance, criterion, model.transitions, options);
        weighted.totals.frames = frames.rows();
        weighted.totals.missing_bases = tables.num_bases() - std::ssize(utterance.bases);
        weighted.features = std::move(frames);
        return weighted;
      },
      [&](const std::string&, const WeightedUtterance& weighted) {
        for (std::size_t i = 0; i < accumulators.size(); ++i) {
          accumulators[i].add(weighted.features, weighted.weights[i]);
        }
        result.totals.add(weighted.totals);
      });
  tables.finish();
  batch.finish();

  for (Accumulator& accumulator : accumulators) result.stats.push_back(accumulator.take_positive());
  if (!options.separate_base) result.stats.push_back(accumulators[0].take_negative());
  return result;
}

}  // namespace quorum
