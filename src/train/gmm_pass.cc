#include "train/gmm_pass.h"

#include <array>
#include <deque>
#include <numeric>

#include "gmm/accumulator.h"
#include "model/acoustic_model.h"

namespace quorum {

void GmmPassResult::add_to(Figures& figures) const {
  constexpr std::array kNames{"numerator_count", "denominator_count", "base_count"};
  totals.add_to(figures);
  for (std::size_t i = 0; i < stats.size(); ++i) {
    const std::vector<double> counts = stats[i].occupancies();
    figures.add(kNames.at(i), std::accumulate(counts.begin(), counts.end(), 0.0));
  }
}

GmmPassResult run_gmm_pass(const GmmModel& model, const std::string& features,
                           const TrainingTables::Specifiers& specifiers,
                           const GmmPassOptions& options, Batch& batch) {
  if (options.separate_base && specifiers.bases.empty()) {
    fail("--base-stats needs at least one table of base lattices");
  }
  const AcousticModel acoustic_model(model);
  TableReader<Matrix> reader(features);
  SequenceObjective objective(options.sequence, specifiers, model.transitions);
  std::deque<Accumulator> accumulators;
  for (int i = 0; i < (options.separate_base ? 3 : 1); ++i) {
    accumulators.emplace_back(model, batch.num_threads());
  }
  std::optional<Accumulator> ml_accumulator;
  if (options.with_ml) ml_accumulator.emplace(model, batch.num_threads());

  GmmPassResult result;
  batch.run(
      reader,
      [&](const std::string& key, Matrix frames) {
        check_features(frames, frames.rows(), model.dim());
        const auto scorer = acoustic_model.scorer(frames);
        WeightedFrames weighted = options.separate_base ? objective.weigh_separately(key, *scorer)
                                                        : objective.weigh(key, *scorer);
        return std::pair(std::move(frames), std::move(weighted));
      },
      [&](const std::string&, const std::pair<Matrix, WeightedFrames>& utterance) {
        const auto& [frames, weighted] = utterance;
        for (std::size_t i = 0; i < accumulators.size(); ++i) {
          accumulators[i].add(frames, weighted.weights[i]);
        }
        if (ml_accumulator) {
          ml_accumulator->add(frames, objective.reference_weights(weighted.reference));
        }
        result.totals.add(weighted.totals);
      });
  objective.finish();
  batch.finish();

  for (Accumulator& accumulator : accumulators) result.stats.push_back(accumulator.take_positive());
  if (!options.separate_base) result.stats.push_back(accumulators[0].take_negative());
  for (GmmStats& stats : result.stats) {
    stats.alpha = options.separate_base ? StatsAlpha{.separate = true}
                                        : StatsAlpha{.alpha = objective.alpha()};
  }
  if (ml_accumulator) result.ml_stats = ml_accumulator->take_positive();
  return result;
}

}  // namespace quorum
