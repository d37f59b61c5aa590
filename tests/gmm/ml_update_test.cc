#include "gmm/ml_update.h"

#include "gmm/accumulator.h"
#include "gmm/mix_up.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

TEST(GmmModel, SurvivesBothFormatsButNoTruncation) {
  Random random(1);
  const GmmModel model = small_system(random, 2, 2, 2).model;
  const std::string bytes = serialise(model);
  EXPECT_EQ(serialise(parse<GmmModel>(serialise(model, Format::kText))), bytes);
  for (std::size_t size = 0; size + 1 < bytes.size(); size += 7) {
    EXPECT_THROW(parse<GmmModel>(bytes.substr(0, size)), Error) << size;
  }
}

TEST(GmmModel, IsNeverWrittenWithANonFiniteValue) {
  Random random(2);
  GmmModel model = small_system(random).model;
  model.pdfs[3].means_invvars(0, 1) = NAN;
  EXPECT_THAT([&] { serialise(model); }, FailsWith("not finite"));
}

TEST(MlUpdate, RaisesTheLikelihoodByAtLeastTheAuxiliaryFunctionsGain) {
  Random random(3);
  const SmallSystem truth = small_system(random, 3);
  std::vector<PhoneId> phones(600);
  for (PhoneId& phone : phones) phone = PhoneId{1 + random.below(3)};
  const Alignment alignment = random_alignment(truth.tree, truth.model.transitions, phones, random);
  const Matrix features = sample_features(truth.model, alignment, random);
  for (const char* flags : {"mvw", "m", "v", "w"}) {
    GmmModel model = random_model(truth.model.transitions, features.cols(), 3, random);
    double promised = -HUGE_VAL;
    for (int iteration = 0; iteration < 4; ++iteration) {
      Accumulator accumulator(model, 1);
      accumulator.add(features, to_frame_weights(alignment, model.transitions));
      const GmmStats stats = accumulator.take_positive();
      EXPECT_GT(stats.log_likelihood, promised - 0.05) << flags;
      const MlUpdateReport report =
          update_ml(model, stats, {.update_flags = flags, .remove_low_count_gaussians = false});
      EXPECT_GT(report.improvement, 0) << flags;
      promised = stats.log_likelihood + report.improvement;
    }
  }
}

TEST(MlUpdate, RemovesStarvedGaussiansAndFloorsVariances) {
  Random random(4);
  GmmModel model = small_system(random, 2, 1, 1).model;
  model.pdfs[0] = model.pdfs[1] = random_gmm(3, 1, random);
  const double heaviest_mean = model.pdfs[1].means()(1, 0);
  GmmStats stats(model);
  stats.pdfs[0].counts = {20, 1, 60};
  stats.pdfs[0].sums = {3, 1, {40, 0, 60}};
  stats.pdfs[0].squares = {3, 1, {80, 0, 300}};
  stats.pdfs[1].counts = {1, 2, 1};
  const MlUpdateReport report = update_ml(model, stats, {});
  EXPECT_EQ(report.removed_gaussians, 3);
  EXPECT_EQ(report.floored_variances, 1);
  const auto near = ::testing::DoubleNear(1e-6);
  EXPECT_THAT(model.pdfs[0].weights, ::testing::Pointwise(::testing::FloatEq(), {0.25F, 0.75F}));
  const DoubleMatrix variances = model.pdfs[0].variances();
  EXPECT_THAT(std::vector({variances(0, 0), variances(1, 0)}),
              ::testing::Pointwise(near, {0.001, 4.0}));
  EXPECT_EQ(model.pdfs[1].means()(0, 0), heaviest_mean);
  EXPECT_THAT([&] { update_ml(model, stats, {}, "1.acc"); },
              FailsWith("1.acc: these statistics were gathered with another model"));
}

TEST(MixUp, AllotsByPowerWithinTheCounts) {
  EXPECT_EQ(allot_gaussians(std::vector<double>{1e4, 4e4, 16e4}, 70, 0.5, 20),
            (std::vector{10, 20, 40}));
  EXPECT_EQ(allot_gaussians(std::vector<double>{0, 40, 70}, 70, 0.5, 20), (std::vector{1, 1, 3}));
}

TEST(MixUp, IsSeededAndUndoneByMerging) {
  Random random(5);
  const GmmModel start = small_system(random, 2, 3, 1).model;
  const std::vector<double> occupancies(start.num_pdfs(), 1000);
  const auto split = [&](int seed) {
    GmmModel model = start;
    resize_mixtures(model, occupancies, {.mix_up = 47, .seed = seed});
    return model;
  };
  GmmModel model = split(1);
  EXPECT_EQ(model.num_gaussians(), 47);
  EXPECT_TRUE(model.pdfs == split(1).pdfs);
  EXPECT_FALSE(model.pdfs == split(2).pdfs);
  resize_mixtures(model, occupancies, {.mix_down = 1});
  for (int p = 0; p < model.num_pdfs(); ++p) {
    ASSERT_EQ(model.pdfs[p].size(), 1);
    EXPECT_NEAR(model.pdfs[p].means()(0, 2), start.pdfs[p].means()(0, 2), 1e-5);
    EXPECT_NEAR(model.pdfs[p].variances()(0, 2), start.pdfs[p].variances()(0, 2), 1e-2);
  }
}

}  // namespace
}  // namespace quorum::test
