#include "transform/mllt.h"

#include "synthetic.h"
#include "transform/means.h"

namespace quorum::test {
namespace {

MlltStats mllt_stats_of(const GmmModel& model, const Drawn& drawn, float rand_prune = 0) {
  const DrawnTables tables(drawn);
  OccupationTable occupations = tables.occupations(model, rand_prune);
  Batch batch;
  return accumulate_mllt(batch, model, tables.features(), occupations);
}

TEST(Mllt, GainIsThatOfTheAuxiliaryFunctionByDefinition) {
  Random random(1);
  const GmmModel model = one_state_model(6, 3, 4, random);
  Drawn drawn(model, 600, 4, random);
  drawn.hide_behind(near_identity(4, 4, 0.15, random));
  const TransformEstimate best = estimate_mllt(mllt_stats_of(model, drawn));
  EXPECT_GT(best.gain, 1);
  EXPECT_NEAR(best.gain,
              plain_auxiliary(model, drawn, best.transform, true) -
                  plain_auxiliary(model, drawn, DoubleMatrix::identity(4, 4), true),
              0.02);
}

TEST(Mllt, FindsAPlantedTransformWithOrWithoutPruning) {
  Random random(2);
  const GmmModel model = one_state_model(20, 1, 4, random);
  const DoubleMatrix planted = near_identity(4, 4, 0.2, random);
  Drawn drawn(model, 30000, 4, random);
  drawn.hide_behind(planted);
  const GmmModel hidden = transform_means(model, Matrix(inverse(planted).value()));
  for (const float rand_prune : {0.0F, 4.0F}) {
    const MlltStats stats = mllt_stats_of(hidden, drawn, rand_prune);
    EXPECT_NEAR(stats.objective.count, 30000, 1000);
    EXPECT_LT(largest_difference(estimate_mllt(stats).transform, planted), 0.05);
  }
}

TEST(Mllt, PruningFramesAndThenGaussiansIsUnbiased) {
  Random random(3);
  const GmmModel model = one_state_model(4, 4, 2, random);
  const Drawn drawn(model, 40000, 2, random);
  const RowObjective whole = mllt_stats_of(model, drawn).objective;
  const RowObjective pruned = mllt_stats_of(model, drawn, 2).objective;
  EXPECT_NE(pruned.quadratic, whole.quadratic);
  EXPECT_NEAR(pruned.count / whole.count, 1, 0.03);
  EXPECT_NEAR(pruned.quadratic(0, 0) / whole.quadratic(0, 0), 1, 0.05);
}

TEST(Mllt, StatisticsSurviveBothFormatsAndRefuseTruncation) {
  Random random(4);
  const GmmModel model = one_state_model(3, 2, 3, random);
  const MlltStats stats = mllt_stats_of(model, Drawn(model, 100, 3, random));
  for (const Format format : {Format::kText, Format::kBinary}) {
    const std::string bytes = serialise(stats, format);
    const RowObjective copy = parse<MlltStats>(bytes).objective;
    EXPECT_NEAR(copy.count, 100, 1e-3);
    EXPECT_LT(largest_difference(copy.quadratic, stats.objective.quadratic), 1e-3);
    for (std::size_t size = 0; size + 3 < bytes.size(); size += 7) {
      EXPECT_THROW(parse<MlltStats>(bytes.substr(0, size)), Error);
    }
  }
}

TEST(Mllt, StopsForTooFewFramesOrARepeatedFeature) {
  Random random(5);
  GmmModel model = one_state_model(3, 1, 6, random);
  EXPECT_THAT([&] { estimate_mllt(mllt_stats_of(model, Drawn(model, 10, 6, random))); },
              FailsWith("too few"));
  Drawn drawn(model, 500, 6, random);
  Matrix repeat = Matrix::identity(6, 6);
  std::ranges::copy(repeat.row(0), repeat.row(5).begin());
  drawn.frames = product(drawn.frames, transposed(DoubleMatrix(repeat)));
  model = transform_means(model, repeat);
  EXPECT_THAT([&] { estimate_mllt(mllt_stats_of(model, drawn)); }, FailsWith("singular"));
}

TEST(TransformMeans, AppliesAnOffsetAndKeepsTheVariances) {
  Random random(6);
  const GmmModel model = one_state_model(1, 1, 2, random);
  const Gmm moved = transform_means(model, Matrix(2, 3, {0, 2, 1, 1, 0, -1})).pdfs[0];
  const DoubleMatrix old = model.pdfs[0].means();
  const DoubleMatrix expected(1, 2, {2 * old(0, 1) + 1, old(0, 0) - 1});
  EXPECT_LT(largest_difference(moved.means(), expected), 1e-5);
  EXPECT_LT(largest_difference(moved.variances(), model.pdfs[0].variances()), 1e-6);
  EXPECT_THAT([&] { transform_means(model, Matrix(3, 2)); }, FailsWith("3 by 2"));
}

}  // namespace
}  // namespace quorum::test
