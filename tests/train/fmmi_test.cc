// The gradient by the feature transform, against finite differences of the objective.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "gmm/accumulator.h"
#include "gmm/pooled_variance.h"
#include "support/files.h"
#include "support/lattices.h"
#include "support/models.h"
#include "train/fmmi_pass.h"
#include "transform/rescale.h"
#include "transform/vector_ops.h"

namespace quorum::test {
namespace {

/// A corpus in files, and a model that is neither its ML estimate nor has M = 0.
class FmmiProblem {
 public:
  FmmiProblem(const SequenceOptions& options, int num_bases) : options_(options) {
    for (Matrix& block : model.transform.blocks()) {
      for (float& value : block.values()) value = static_cast<float>(0.02 * random.normal());
    }
    TableWriter features(table("features")), alignments(table("ali"));
    for (int u = 0; u < kUtterances; ++u) {
      references_.push_back(alignment());
      features_.push_back(sample_features(model.gmm, references_[u], random));
      features.write(key(u), features_[u]);
      alignments.write(key(u), references_[u]);
    }
    features.commit();
    alignments.commit();
    tables_ = {table("ali"), lattices("num", 2), lattices("den", 5)};
    for (int q = 0; q < num_bases; ++q) tables_.bases.push_back(lattices(fmt::format("b{}", q), 3));
  }

  OffsetStats gradient(bool indirect, int num_threads = 1) const {
    FmmiPassOptions pass{options_};
    if (indirect) {
      Accumulator signed_stats(model.gmm, 1);
      weigh_all(model, [&](const Matrix& y, const WeightedFrames& weighted) {
        signed_stats.add(y, weighted.weights[0]);
      });
      write_object(pass.numerator_stats = scratch_.path("n"), signed_stats.take_positive());
      write_object(pass.denominator_stats = scratch_.path("d"), signed_stats.take_negative());
      write_object(pass.ml_stats = scratch_.path("ml"), ml_stats(model.transform));
    }
    Options words({fmt::format("--num-threads={}", num_threads)});
    Batch batch(words);
    words.parse();
    return run_fmmi_pass(model, table("features"), tables_, pass, batch).stats;
  }

  /// With M moved by `step`·`direction`, and the GMM following if `indirect`.
  double objective(const std::vector<Matrix>& direction, float step, bool indirect) const {
    FmmiModel moved = model;
    for (int g = 0; Matrix & block : moved.transform.blocks()) {
      add_scaled(block.values(), direction[g++].values(), step);
    }
    if (indirect) {
      moved.gmm = rescale(model.gmm, ml_stats(model.transform), ml_stats(moved.transform), 1e-9);
    }
    double sum = 0;
    weigh_all(moved, [&](const Matrix&, const WeightedFrames& weighted) {
      sum += weighted.totals.objective;
    });
    return sum;
  }

  static constexpr int kDim = 3, kUtterances = 30, kFrames = 18;
  Random random{7};
  SmallSystem system = small_system(random, 3, kDim, 2);
  FmmiModel model{{random_gmm(4, kDim, random), {.context = 1}}, system.model};

 private:
  static std::string key(int u) { return fmt::format("u{:02}", u); }
  std::string table(const std::string& name) const { return "ark:" + scratch_.path(name); }

  Alignment alignment() {
    for (;;) {
      const std::vector phones{PhoneId{1 + random.below(3)}, PhoneId{2 + random.below(2)},
                               PhoneId{2 + random.below(2)}};
      Alignment drawn = random_alignment(system.tree, system.model.transitions, phones, random);
      if (drawn.size() == kFrames) return drawn;
    }
  }

  /// Each has the reference's path and random ones.
  std::string lattices(const std::string& name, int num_paths) {
    TableWriter writer(table(name));
    for (int u = 0; u < kUtterances; ++u) {
      std::string lines;
      for (int word = 1; word <= num_paths; ++word) {
        std::vector<int> ids;
        for (const auto id : word == 1 ? references_[u] : alignment()) ids.push_back(to_int(id));
        lines += fmt::format("0 1 {} {},0,{}\n", word, random.uniform(), fmt::join(ids, "_"));
      }
      writer.write(key(u), lattice_from_text(lines + "1\n"));
    }
    writer.commit();
    return table(name);
  }

  template <class Use>
  void weigh_all(const FmmiModel& scored, Use use) const {
    SequenceObjective objective(options_, tables_, scored.gmm.transitions);
    const PackedGmms gmms(scored.gmm);
    for (int u = 0; u < kUtterances; ++u) {
      const Matrix y = scored.transform.apply(features_[u]);
      GmmScorer scorer(gmms, y);
      use(y, objective.weigh(key(u), scorer));
    }
  }

  /// The Gaussians' posteriors stay those of the unmoved features, as they do in training.
  GmmStats ml_stats(const OffsetTransform& transform) const {
    Accumulator accumulator(model.gmm, 1);
    for (int u = 0; u < kUtterances; ++u) {
      accumulator.add(model.transform.apply(features_[u]), transform.apply(features_[u]),
                      to_frame_weights(references_[u], model.gmm.transitions));
    }
    return accumulator.take_positive();
  }

  SequenceOptions options_;
  Scratch scratch_;
  std::vector<Matrix> features_;
  std::vector<Alignment> references_;
  TrainingTables::Specifiers tables_;
};

SequenceOptions boosted_for_fmmi() {
  SequenceOptions options{.min_weight = 0};
  options.criterion.boost = 0.1F;
  options.criterion.silence = {PhoneId{1}};
  return options;
}

double slope_along(const OffsetStats& stats, const std::vector<Matrix>& direction) {
  double sum = 0;
  for (std::size_t g = 0; g < direction.size(); ++g) {
    for (std::size_t i = 0; i < direction[g].values().size(); ++i) {
      sum += double{stats.gradient[g].data()[i]} * direction[g].data()[i];
    }
  }
  return sum;
}

/// Along each row of each block in turn, in a random direction.
void check_fmmi_gradient(FmmiProblem&& problem, double tolerance = 0.001) {
  constexpr float kStep = 2e-3F;
  const OffsetStats gradients[] = {problem.gradient(false), problem.gradient(true)};
  double size = 0, indirect_size = 0, errors[2] = {};
  for (int g = 0; g < problem.model.transform.gaussians().size(); ++g) {
    for (int row = 0; row <= FmmiProblem::kDim; ++row) {
      std::vector<Matrix> direction = OffsetStats(problem.model.transform).gradient;
      for (float& value : direction[g].row(row))
        value = static_cast<float>(problem.random.normal());
      double slopes[2];
      for (const bool indirect : {false, true}) {
        slopes[indirect] = (problem.objective(direction, kStep, indirect) -
                            problem.objective(direction, -kStep, indirect)) /
                           (2 * kStep);
        errors[indirect] +=
            std::abs(slopes[indirect] - slope_along(gradients[indirect], direction));
      }
      size += std::abs(slopes[true]);
      indirect_size += std::abs(slopes[true] - slopes[false]);
    }
  }
  EXPECT_GT(indirect_size, 0.2 * size);
  EXPECT_LT(errors[false], tolerance * size);
  EXPECT_LT(errors[true], tolerance * size);
}

TEST(FmmiGradient, EqualsFiniteDifferencesForBoostedMmi) {
  check_fmmi_gradient({boosted_for_fmmi(), 0});
}

TEST(FmmiGradient, EqualsFiniteDifferencesForComplementaryBoostedMmi) {
  check_fmmi_gradient({boosted_for_fmmi(), 2});
}

TEST(FmmiGradient, EqualsFiniteDifferencesForAnotherCriterion) {
  SequenceOptions options = boosted_for_fmmi();
  options.criterion.name = CriterionOptions::Name::kSmbr;
  check_fmmi_gradient({options, 1});
}

TEST(FmmiGradient, EqualsFiniteDifferencesWithAPooledVarianceAndBestGaussians) {
  FmmiProblem problem(boosted_for_fmmi(), 0);
  set_all_variances(problem.model.gmm, std::vector{0.7, 1.0, 1.5});
  problem.model.gmm.best_gaussian = true;
  // A difference may span the kink where the best Gaussian changes.
  check_fmmi_gradient(std::move(problem), 0.005);
}

TEST(FmmiGradient, DoesNotDependOnThreads) {
  const FmmiProblem problem(boosted_for_fmmi(), 1);
  EXPECT_TRUE(serialise(problem.gradient(true, 1)) == serialise(problem.gradient(true, 3)));
}

}  // namespace
}  // namespace quorum::test
