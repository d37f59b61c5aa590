// Every criterion against its formula, written out over lists of paths.
#include <gtest/gtest.h>

#include <map>

#include "criterion/criterion_options.h"
#include "criterion/frame_dropping.h"
#include "lattice/rescore.h"
#include "support/lattices.h"
#include "support/listed_scorer.h"
#include "support/models.h"

namespace quorum::test {
namespace {

using Name = CriterionOptions::Name;
constexpr PhoneId kSilence{1};

/// A random utterance of a little more than one block, with random scores.
class Problem {
 public:
  Problem(int seed, int num_bases) : random_(seed) {
    transitions = small_system(random_, 3).model.transitions;
    utterance.denominator = lattice();
    utterance.reference = transcript();
    for (int q = 0; q < num_bases; ++q) utterance.bases.push_back(transcript());
    scores = random_features(kFrames, transitions.num_pdfs(), random_);
    rescore_all();
  }

  void rescore_all() {
    std::vector<Lattice*> lattices{&utterance.denominator, &utterance.reference.lattice};
    for (Transcript& base : utterance.bases) lattices.push_back(&base.lattice);
    ListedScorer scorer(scores);
    rescore(lattices, transitions, scorer);
  }

  Evaluation evaluated(const CriterionOptions& options) const {
    return evaluate(make_criterion(options, transitions), utterance, transitions);
  }

  DoubleMatrix dense(const FrameWeights& weights) const {
    DoubleMatrix table(kFrames, transitions.num_pdfs());
    for (int t = 0; t < weights.size(); ++t) {
      for (const auto [pdf, weight] : weights[t]) table(t, to_int(pdf)) = weight;
    }
    return table;
  }

  static constexpr int kFrames = 19;
  Transitions transitions;
  ScoredUtterance utterance;
  Matrix scores;

 private:
  Lattice lattice() {
    const LatticeShape shape{
        .extra_arcs = 5, .num_transition_ids = transitions.num_ids(), .most_frames = 6};
    Lattice drawn = random_lattice(random_, shape);
    while (state_times(drawn).back() != kFrames) drawn = random_lattice(random_, shape);
    return drawn;
  }

  Transcript transcript() {
    Transcript result{lattice()};
    result.alignment = best_path(result.lattice, {}).alignment;
    return result;
  }

  Random random_;
};

/// The objective from its definition. It takes only paths and graph costs from the lattices.
class BruteForce {
 public:
  BruteForce(const Problem& problem, const CriterionOptions& options)
      : problem_(problem), utterance_(problem.utterance), options_(options) {}

  double objective() const {
    const double alpha = utterance_.bases.empty() ? 0 : options_.alpha;
    double sum = (1 + alpha) * plain(utterance_.reference, 0);
    for (const Transcript& base : utterance_.bases) {
      sum -= alpha / std::ssize(utterance_.bases) * plain(base, options_.base_boost);
    }
    return sum;
  }

 private:
  const std::vector<ListedPath>& paths(const Lattice& lattice) const {
    if (!paths_.contains(&lattice)) paths_[&lattice] = all_paths(lattice);
    return paths_[&lattice];
  }

  double plain(const Transcript& transcript, double b1) const {
    if (options_.name == Name::kMmi) {
      return std::log(total(transcript.lattice, b1) /
                      total(utterance_.denominator, -options_.boost));
    }
    double sum = 0;
    for (const ListedPath& path : paths(utterance_.denominator)) {
      sum += probability(path) * accuracy(path, transcript.alignment);
    }
    return sum / total(utterance_.denominator, 0);
  }

  double total(const Lattice& lattice, double boost) const {
    double sum = 0;
    for (const ListedPath& path : paths(lattice)) {
      sum += probability(path) * std::exp(boost * accuracy(path, utterance_.reference.alignment));
    }
    return sum;
  }

  double probability(const ListedPath& path) const {
    double log_likelihood = 0;
    for (int t = 0; const TransitionId id : path.alignment) {
      log_likelihood += problem_.scores(t++, to_int(problem_.transitions.pdf(id)));
    }
    return std::exp(options_.scales.acoustic * log_likelihood -
                    options_.scales.graph * path.graph_cost);
  }

  double accuracy(const ListedPath& path, const Alignment& reference) const {
    double sum = 0;
    for (int t = 0; const TransitionId id : path.alignment) sum += reward(id, reference[t++]);
    return sum;
  }

  double reward(TransitionId id, TransitionId right) const {
    const Transitions& model = problem_.transitions;
    const bool silent = model.phone(id) == kSilence;
    const bool same_phone = model.phone(id) == model.phone(right);
    if (options_.name == Name::kMmi) {
      if (same_phone) return 1;
      return silent ? 1 - options_.silence_error : 0;
    }
    if (silent) return options_.one_silence_class && same_phone;
    return options_.name == Name::kMpfe ? same_phone : model.pdf(id) == model.pdf(right);
  }

  const Problem& problem_;
  const ScoredUtterance& utterance_;
  const CriterionOptions& options_;
  mutable std::map<const Lattice*, std::vector<ListedPath>> paths_;
};

CriterionOptions options_for(Name name, int variant = 0) {
  return {.name = name,
          .scales = {.acoustic = 0.5F, .graph = 0.7F},
          .boost = variant == 1 ? 0 : 0.2F,
          .silence = {kSilence},
          .silence_error = variant == 2 ? 0.25F : 0,
          .one_silence_class = variant == 2};
}

void expect_same_weights(const DoubleMatrix& found, const DoubleMatrix& expected) {
  for (std::size_t i = 0; i < found.values().size(); ++i) {
    ASSERT_NEAR(found.values()[i], expected.values()[i], 1e-5);
  }
}

class EveryCriterion : public ::testing::TestWithParam<Name> {};
INSTANTIATE_TEST_SUITE_P(, EveryCriterion, ::testing::Values(Name::kMmi, Name::kMpfe, Name::kSmbr));

TEST_P(EveryCriterion, ObjectiveEqualsASumOverAllPaths) {
  for (int seed = 0; seed < 36; ++seed) {
    const Problem problem(seed, seed % 4);
    const CriterionOptions options = options_for(GetParam(), seed % 3);
    EXPECT_NEAR(problem.evaluated(options).objective, BruteForce(problem, options).objective(),
                1e-5);
  }
}

TEST_P(EveryCriterion, WeightsEqualFiniteDifferences) {
  double largest = 0;
  for (int seed = 0; seed < 6; ++seed) {
    Problem problem(seed, seed % 3);
    const CriterionOptions options = options_for(GetParam(), seed / 2);
    const DoubleMatrix weights = problem.dense(problem.evaluated(options).weights);
    const BruteForce formula(problem, options);
    for (std::size_t i = 0; i < weights.values().size(); ++i) {
      constexpr float kStep = 0x1p-6F;
      float& score = problem.scores.values()[i];
      const float centre = score;
      score = centre + kStep;
      const double above = formula.objective();
      score = centre - kStep;
      const double below = formula.objective();
      score = centre;
      ASSERT_NEAR(weights.values()[i], (above - below) / (2 * kStep * options.scales.acoustic),
                  1e-4);
      largest = std::max(largest, std::abs(weights.values()[i]));
    }
  }
  EXPECT_GT(largest, 0.1);
}

TEST_P(EveryCriterion, WeightsSumToZeroOnEachFrame) {
  for (int seed = 0; seed < 30; ++seed) {
    const FrameWeights weights = Problem(seed, seed % 3).evaluated(options_for(GetParam())).weights;
    ASSERT_EQ(weights.size(), Problem::kFrames);
    for (int t = 0; t < weights.size(); ++t) {
      double sum = 0;
      for (const auto& entry : weights[t]) sum += entry.weight;
      EXPECT_NEAR(sum, 0, 1e-6);
    }
  }
}

TEST_P(EveryCriterion, AlphaZeroIsExactlyThePlainCriterion) {
  CriterionOptions options = options_for(GetParam());
  options.alpha = 0;
  for (int seed = 0; seed < 10; ++seed) {
    Problem problem(seed, 2);
    const Evaluation with_bases = problem.evaluated(options);
    problem.utterance.bases.clear();
    const Evaluation plain = problem.evaluated(options_for(GetParam()));
    EXPECT_EQ(with_bases.objective, plain.objective);
    EXPECT_EQ(with_bases.weights, plain.weights);
  }
}

TEST_P(EveryCriterion, ABaseThatIsTheReferenceAddsNothingWithoutB1) {
  CriterionOptions options = options_for(GetParam());
  options.base_boost = 0;
  Problem problem(1, 0);
  const Evaluation plain = problem.evaluated(options);
  problem.utterance.bases.push_back(problem.utterance.reference);
  const Evaluation against_itself = problem.evaluated(options);
  EXPECT_NEAR(against_itself.objective, plain.objective, 1e-12);
  expect_same_weights(problem.dense(against_itself.weights), problem.dense(plain.weights));
}

TEST_P(EveryCriterion, SeparateTermsGiveTheWeightsOfAnyAlpha) {
  for (int num_bases = 0; num_bases < 3; ++num_bases) {
    const Problem problem(7, num_bases);
    CriterionOptions options = options_for(GetParam());
    const SeparateTerms terms =
        make_criterion(options, problem.transitions).separate(problem.utterance);
    EXPECT_NEAR(terms.objective, problem.evaluated(options).objective, 1e-9);

    options.alpha = 2;
    DoubleMatrix combined = problem.dense({});
    for (const auto& [scale, set] :
         {std::pair{3, &terms.numerator}, std::pair{-1, &terms.denominator},
          std::pair{-2, &terms.base}}) {
      const DoubleMatrix weights = problem.dense(sum_by_pdf(*set, problem.transitions));
      EXPECT_GE(std::ranges::min(weights.values()), 0);
      for (int i = 0; const double weight : weights.values())
        combined.values()[i++] += scale * weight;
    }
    expect_same_weights(combined, problem.dense(problem.evaluated(options).weights));
  }
}

TEST(Complementary, B1MovesTheWeightsOnlyIfTheBaseHasSeveralPaths) {
  const auto largest_change = [](const Problem& problem) {
    CriterionOptions options = options_for(Name::kMmi);
    const DoubleMatrix boosted = problem.dense(problem.evaluated(options).weights);
    options.base_boost = 0;
    const DoubleMatrix flat = problem.dense(problem.evaluated(options).weights);
    double largest = 0;
    for (int i = 0; const double weight : flat.values()) {
      largest = std::max(largest, std::abs(weight - boosted.values()[i++]));
    }
    return largest;
  };
  Problem problem(2, 1);
  EXPECT_GT(largest_change(problem), 0.01);
  Lattice& base = problem.utterance.bases[0].lattice;
  base = linear_lattice(base, best_arcs(base, {}));
  EXPECT_EQ(largest_change(problem), 0);
}

TEST(FrameDropping, EmptiesFramesWhoseReferenceIsOnNoPath) {
  const Problem problem(3, 1);
  const Transitions& transitions = problem.transitions;
  std::vector<bool> absent(Problem::kFrames, true);
  for (const ListedPath& path : all_paths(problem.utterance.denominator)) {
    for (int t = 0; t < Problem::kFrames; ++t) {
      const PdfId right = transitions.pdf(problem.utterance.reference.alignment[t]);
      if (transitions.pdf(path.alignment[t]) == right) absent[t] = false;
    }
  }
  ASSERT_GT(std::ranges::count(absent, true), 0);
  ASSERT_GT(std::ranges::count(absent, false), 0);
  EXPECT_EQ(frames_without_reference(problem.utterance, transitions), absent);

  const FrameWeights all = problem.evaluated(options_for(Name::kMmi)).weights;
  const FrameWeights kept = drop_frames(all, absent);
  for (int t = 0; t < Problem::kFrames; ++t)
    EXPECT_EQ(kept[t].size(), absent[t] ? 0 : all[t].size());
}

}  // namespace
}  // namespace quorum::test
