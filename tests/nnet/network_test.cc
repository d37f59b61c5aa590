#include "base/simd.h"
#include "model/acoustic_model.h"
#include "nnet/networks.h"
#include "nnet/softmax.h"
#include "support/files.h"

namespace quorum::test {
namespace {

NetworkModel small_hybrid(Random& random) {
  Transitions transitions = small_system(random).model.transitions;
  Network network = random_network(4, transitions.num_pdfs(), random);
  return {std::move(transitions), std::move(network)};
}

TEST(Softmax, EqualsItsDefinitionWithEveryInstructionSet) {
  Random random(1);
  for (const InstructionSet set : supported_instruction_sets()) {
    instruction_set() = set;
    for (const int size : {1, 7, 16, 53}) {
      std::vector<float> x(size), probabilities(size);
      double sum = 0;
      for (float& value : x) sum += std::exp(double{value = 300 + 20 * random.normal()});
      EXPECT_NEAR(softmax(x, probabilities), std::log(sum), 1e-4);
      for (int i = 0; i < size; ++i) {
        EXPECT_NEAR(probabilities[i], std::exp(double{x[i]}) / sum, 1e-6);
      }
    }
  }
}

TEST(NetworkScorer, GivesLogPosteriorLessLogPrior) {
  Random random(2);
  const NetworkModel model = small_hybrid(random);
  const auto loaded = parse<AcousticModel>(serialise(model));
  for (const int frames : {1, 17, 300}) {
    const Matrix features = random_features(frames, 4, random);
    const Matrix scores = score_all(*loaded.scorer(features));
    const DoubleMatrix expected = plain_log_posteriors(model.network, features);
    for (int t = 0; t < frames; ++t) {
      for (int p = 0; p < scores.cols(); ++p) {
        ASSERT_NEAR(scores(t, p), expected(t, p) - model.network.log_priors[p], 1e-4);
      }
    }
  }
  EXPECT_THAT([&] { loaded.scorer(Matrix(5, 3)); }, FailsWith("dimension 3"));
}

TEST(NetworkModel, SurvivesTextAndBinary) {
  Random random(3);
  const NetworkModel model = small_hybrid(random);
  EXPECT_EQ(serialise(parse<NetworkModel>(serialise(model))), serialise(model));
  const std::string text = serialise(model, Format::kText);
  EXPECT_EQ(serialise(parse<NetworkModel>(text), Format::kText), text);
}

TEST(NetworkModel, RefusesWhatIsNotWhole) {
  Random random(4);
  NetworkModel model = small_hybrid(random);
  std::string later = serialise(model, Format::kText);
  later.replace(later.find("<Version> 1"), 11, "<Version> 2");
  EXPECT_THAT([&] { parse<NetworkModel>(later); }, FailsWith("format version 2"));
  EXPECT_THAT([&] { parse<NetworkModel>(serialise(small_system(random).model)); },
              FailsWith("not a network"));

  const std::string bytes = serialise(model);
  for (std::size_t size = bytes.find("<QuorumNetwork>"); size + 1 < bytes.size(); size += 37) {
    EXPECT_THROW(parse<AcousticModel>(bytes.substr(0, size)), Error);
  }
  model.network.layers.erase(model.network.layers.begin());
  EXPECT_THAT([&] { parse<NetworkModel>(serialise(model)); }, FailsWith("cannot follow"));
  model.network.layers[0].biases[0] = NAN;
  EXPECT_THAT([&] { serialise(model); }, FailsWith("NaN"));
}

TEST(DataSummary, NormalisesTheInputsAndCountsThePriors) {
  DataSummary summary(3);
  summary.add(Matrix(2, 2, {1, 5, 5, 5}), std::vector{PdfId{0}, PdfId{0}});
  Random random(5);
  const Network network = summary.initial_network({.hidden_units = 2}, random);
  EXPECT_THAT(network.means, ::testing::ElementsAre(3, 5));
  EXPECT_THAT(network.scales, ::testing::ElementsAre(0.5, 0));
  EXPECT_FLOAT_EQ(std::exp(network.log_priors[0]), 0.6F);
  EXPECT_FLOAT_EQ(std::exp(network.log_priors[2]), 0.2F);
}

}  // namespace
}  // namespace quorum::test
