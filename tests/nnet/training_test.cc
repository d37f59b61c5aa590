#include <set>

#include "nnet/cross_entropy.h"
#include "nnet/networks.h"
#include "support/files.h"

namespace quorum::test {
namespace {

TEST(Minibatch, GradientOfCrossEntropyEqualsFiniteDifferences) {
  constexpr int kFrames = 300;  // More than one shard.
  Random random(1);
  Network network = random_network(3, 6, random);
  const Matrix features = random_features(kFrames, 3, random);
  const auto pdf = [](int t) { return t * t % 6; };
  Minibatch minibatch(network, 2);
  minibatch.forward(kFrames, [&](int t, auto input) { network.splice(features, t, input); });
  minibatch.backward([&](int t, auto row) { differentiate_log_posterior(row, PdfId{pdf(t)}); });

  const auto objective = [&] {
    const DoubleMatrix log_posteriors = plain_log_posteriors(network, features);
    double sum = 0;
    for (int t = 0; t < kFrames; ++t) sum += log_posteriors(t, pdf(t));
    return sum;
  };
  expect_gradient(network, minibatch, objective, 1e-6, 1e-4);
}

TEST(Minibatch, GradientFollowsTheUnitsThatWereDropped) {
  constexpr int kFrames = 8;
  Random random(2);
  Network network = random_network(3, 6, random);
  const Matrix features = random_features(kFrames, 3, random);
  const auto run = [&](Minibatch& minibatch) {
    minibatch.forward(
        kFrames, [&](int t, auto input) { network.splice(features, t, input); }, 0.3F, 5);
    double sum = 0;
    minibatch.backward([&](int, auto row) { sum += differentiate_log_posterior(row, PdfId{1}); });
    return sum;
  };
  Minibatch minibatch(network, 1), other(network, 1);
  run(minibatch);
  expect_gradient(
      network, minibatch, [&] { return run(other); }, 1e-3, 0.02);
}

TEST(EpochOptions, RateFallsInOneLineThroughAllEpochs) {
  const EpochOptions third{.epoch = 3, .epochs = 4, .learning_rate = 9, .final_learning_rate = 1};
  EXPECT_DOUBLE_EQ(third.rate_at(0), 5);
  EXPECT_DOUBLE_EQ(third.rate_at(1), 3);
}

/// Frames drawn from a GMM whose pdfs overlap.
class SampledCorpus : public ::testing::Test {
 protected:
  SampledCorpus() {
    TableWriter features(sources.features), alignments(sources.alignments);
    for (int u = 0; u < 40; ++u) {
      std::vector<PhoneId> phones(12);
      for (PhoneId& phone : phones) phone = PhoneId{2 + random.below(2)};
      const Alignment alignment =
          random_alignment(system.tree, system.model.transitions, phones, random);
      features.write(fmt::format("u{}", u), sample_features(system.model, alignment, random));
      alignments.write(fmt::format("u{}", u), alignment);
    }
    features.commit();
    alignments.commit();
    start.network = random_network(system.model.dim(), system.model.num_pdfs(), random);
  }

  /// Returns the cross-entropy during the epoch.
  double train(NetworkModel& model, const EpochOptions& schedule, int threads = 1) const {
    Options options({fmt::format("--num-threads={}", threads)});
    Batch batch(options);
    Figures figures(options);
    options.parse();
    Epoch epoch(model, sources, schedule, batch);
    const double loss = train_by_cross_entropy(model.network, epoch, {.buffer_frames = 900}, batch);
    epoch.finish(figures);
    return loss;
  }

  Random random{3};
  SmallSystem system = small_system(random, 3, 8, 1);
  NetworkModel start{system.model.transitions};
  Scratch scratch;
  Epoch::Sources sources{"0.mdl", "ark:" + scratch.path("feats"), "ark:" + scratch.path("ali")};
};

TEST_F(SampledCorpus, TrainingLowersTheCrossEntropy) {
  std::vector<double> losses;
  for (int epoch = 1; epoch <= 3; ++epoch) {
    losses.push_back(
        train(start, {.epoch = epoch, .epochs = 3, .learning_rate = 0.02, .minibatch_size = 32}));
  }
  EXPECT_LT(losses[1], losses[0] - 0.2);
  EXPECT_LT(losses[2], losses[1]);
}

TEST_F(SampledCorpus, ThreadsDoNotChangeTheModel) {
  NetworkModel one = start, three = start;
  train(one, {.minibatch_size = 700}, 1);
  train(three, {.minibatch_size = 700}, 3);
  EXPECT_EQ(serialise(one), serialise(three));
  EXPECT_NE(serialise(one), serialise(start));
}

TEST_F(SampledCorpus, DivergenceStopsTrainingAndNamesTheLastGoodModel) {
  const EpochOptions reckless{.learning_rate = 100, .weight_decay = 0, .minibatch_size = 64};
  EXPECT_THAT([&] { train(start, reckless); }, FailsWith("The last good model is 0.mdl"));
}

TEST_F(SampledCorpus, EachUtteranceIsHeldOutOrGivenOnce) {
  Batch batch;
  TrainingSet set(sources.features, sources.alignments, start.transitions, 8, batch);
  std::multiset<std::string> keys;
  for (const AlignedUtterance& utterance : set.hold_out()) keys.insert(utterance.key);
  EXPECT_THAT(keys.size(), ::testing::AnyOf(2, 3));
  set.shuffle(random);
  while (const auto utterance = set.next()) keys.insert(utterance->key);
  EXPECT_EQ(keys.size(), 40);
  EXPECT_EQ(std::set(keys.begin(), keys.end()).size(), 40);
  EXPECT_EQ(set.frames_left(), 0);
}

}  // namespace
}  // namespace quorum::test
