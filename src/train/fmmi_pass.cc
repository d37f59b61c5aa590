#include "train/fmmi_pass.h"

#include "gmm/ebw.h"
#include "transform/feature_gradient.h"

namespace quorum {
namespace {

FeatureGradient make_feature_gradient(const GmmModel& model, const FmmiPassOptions& options,
                                      StatsAlpha alpha) {
  FeatureGradient gradient(model, options.sequence.criterion.scales.acoustic);
  const bool indirect = !options.ml_stats.empty();
  if (options.numerator_stats.empty() == indirect ||
      options.denominator_stats.empty() == indirect) {
    fail("the indirect differential needs all of --num-stats, --den-stats and --ml-stats");
  }
  if (indirect) {
    GmmStats net = read_stats_of(model, options.numerator_stats, alpha);
    net.add(read_stats_of(model, options.denominator_stats, alpha), -1);
    gradient.include_indirect(net, read_stats_of(model, options.ml_stats));
  }
  return gradient;
}

struct DifferentiatedUtterance {
  OffsetFeatures expanded;
  Matrix gradient;
  PassTotals totals;
};

}  // namespace

void FmmiPassOptions::register_with(Options& options) {
  sequence.register_with(options);
  options.add("num-stats", numerator_stats,
              "For the indirect differential: the numerator statistics of the whole corpus, by "
              "gmm-acc-discriminative on the transformed features with the same criterion.");
  options.add("den-stats", denominator_stats, "The denominator statistics that go with them.");
  options.add("ml-stats", ml_stats, "The statistics of the alignments that go with them.");
}

FmmiPassResult run_fmmi_pass(const FmmiModel& model, const std::string& features,
                             const TrainingTables::Specifiers& specifiers,
                             const FmmiPassOptions& options, Batch& batch) {
  const PackedGmms gmms(model.gmm);
  TableReader<Matrix> reader(features);
  SequenceObjective objective(options.sequence, specifiers, model.gmm.transitions);
  const StatsAlpha alpha{.alpha = objective.alpha()};
  const FeatureGradient gradient = make_feature_gradient(model.gmm, options, alpha);
  OffsetAccumulator accumulator(model.transform, batch.num_threads());

  PassTotals totals;
  batch.run(
      reader,
      [&](const std::string& key, const Matrix& x) {
        OffsetFeatures h = model.transform.expand(x);
        const Matrix y = model.transform.apply(x, h);
        check_features(y, y.rows(), model.gmm.dim());
        GmmScorer scorer(gmms, y);
        const WeightedFrames weighted = objective.weigh(key, scorer);
        return DifferentiatedUtterance{std::move(h),
                                       gradient.compute(y, weighted.weights[0], weighted.reference),
                                       weighted.totals};
      },
      [&](const std::string&, const DifferentiatedUtterance& utterance) {
        accumulator.add(utterance.expanded, utterance.gradient);
        totals.add(utterance.totals);
      });
  objective.finish();
  batch.finish();
  FmmiPassResult result{std::move(accumulator).take(), totals};
  result.stats.alpha = alpha;
  return result;
}

}  // namespace quorum
