#include "transform/fmllr.h"

#include "synthetic.h"

namespace quorum::test {
namespace {

RowObjective fmllr_stats_of(const GmmModel& model, const Drawn& drawn) {
  const Matrix features(drawn.frames);
  return fmllr_stats(model, features, share_among_gaussians(drawn.occupations(), model, features));
}

TEST(Fmllr, GainIsThatOfTheAuxiliaryFunctionByDefinition) {
  Random random(1);
  const GmmModel model = one_state_model(6, 3, 4, random);
  Drawn drawn(model, 700, 4, random);
  drawn.hide_behind(near_identity(4, 5, 0.15, random));
  const double before = plain_auxiliary(model, drawn, DoubleMatrix::identity(4, 5), false);
  double last_gain = 0;
  for (const auto update : {FmllrUpdate::kOffset, FmllrUpdate::kDiagonal, FmllrUpdate::kFull}) {
    const TransformEstimate best = estimate_fmllr(fmllr_stats_of(model, drawn), {update}).value();
    EXPECT_NEAR(best.gain, plain_auxiliary(model, drawn, best.transform, false) - before, 0.02);
    EXPECT_GT(best.gain, last_gain + 1);
    last_gain = best.gain;
  }
}

TEST(Fmllr, FindsAPlantedTransformOfEachKind) {
  Random random(2);
  const GmmModel model = one_state_model(20, 1, 4, random);
  for (const auto update : {FmllrUpdate::kOffset, FmllrUpdate::kDiagonal, FmllrUpdate::kFull}) {
    DoubleMatrix planted = near_identity(4, 5, 0.3, random);
    for (int i = 0; i < 4 && update != FmllrUpdate::kFull; ++i) {
      for (int j = 0; j < 4; ++j) planted(i, j) = i == j ? planted(i, j) : 0;
      if (update == FmllrUpdate::kOffset) planted(i, i) = 1;
    }
    Drawn drawn(model, 10000, 4, random);
    drawn.hide_behind(planted);
    const auto best = estimate_fmllr(fmllr_stats_of(model, drawn), {update});
    EXPECT_LT(largest_difference(best.value().transform, planted), 0.03);
  }
}

TEST(Fmllr, DeclinesTooFewFramesAndConstantFeatures) {
  Random random(3);
  const GmmModel model = one_state_model(6, 2, 4, random);
  EXPECT_FALSE(estimate_fmllr(fmllr_stats_of(model, Drawn(model, 499, 4, random)), {}));
  EXPECT_FALSE(estimate_fmllr(fmllr_stats_of(model, Drawn(model, 4, 4, random)), {.min_count = 0}));
  for (const double constant : {0.0, 0.3, 7.7}) {
    Drawn drawn(model, 2000, 4, random);
    for (int t = 0; t < 2000; ++t) drawn.frames(t, 2) = constant;
    const RowObjective stats = fmllr_stats_of(model, drawn);
    EXPECT_FALSE(estimate_fmllr(stats, {FmllrUpdate::kFull}));
    EXPECT_FALSE(estimate_fmllr(stats, {FmllrUpdate::kDiagonal}));
    EXPECT_TRUE(estimate_fmllr(stats, {FmllrUpdate::kOffset}));
  }
}

}  // namespace
}  // namespace quorum::test
