// The stages of the pipeline, each against its definition.
#include "base/random.h"
#include "base/simd.h"
#include "feat/cmvn.h"
#include "feat/context.h"
#include "feat/feature_transform.h"
#include "support/files.h"

namespace quorum::test {
namespace {

Matrix normal_matrix(Random& random, int rows, int cols) {
  Matrix matrix(rows, cols);
  for (float& value : matrix.values()) value = static_cast<float>(random.normal());
  return matrix;
}

void expect_same_matrix(const Matrix& actual, const Matrix& expected, float tolerance = 1e-4F) {
  ASSERT_EQ(actual.rows(), expected.rows());
  ASSERT_EQ(actual.cols(), expected.cols());
  float worst = 0;
  for (std::size_t i = 0; i < actual.values().size(); ++i) {
    worst = std::max(worst, std::abs(actual.values()[i] - expected.values()[i]));
  }
  EXPECT_TRUE(all_finite(actual.values()));
  EXPECT_LE(worst, tolerance);
}

double clamped_value(const Matrix& x, int t, int d) { return x(std::clamp(t, 0, x.rows() - 1), d); }

double plain_delta(const Matrix& x, int t, int d, int order, int window) {
  if (order == 0) return clamped_value(x, t, d);
  double sum = 0;
  double squares = 0;
  for (int j = -window; j <= window; ++j) {
    sum += j * plain_delta(x, t + j, d, order - 1, window);
    squares += j * j;
  }
  return sum / squares;
}

Matrix plain_transform(const Matrix& transform, const Matrix& x, SpliceOptions context) {
  const int depth = x.cols() * context.width();
  Matrix result(x.rows(), transform.rows());
  for (int t = 0; t < x.rows(); ++t) {
    for (int r = 0; r < transform.rows(); ++r) {
      double sum = transform.cols() > depth ? transform(r, depth) : 0;
      for (int k = 0; k < depth; ++k) {
        sum += transform(r, k) * clamped_value(x, t - context.left + k / x.cols(), k % x.cols());
      }
      result(t, r) = static_cast<float>(sum);
    }
  }
  return result;
}

TEST(Cmvn, GivesZeroMeanAndUnitVarianceAndCanBeUndone) {
  Random random(1);
  Matrix original = normal_matrix(random, 50, 3);
  for (float& value : original.values()) value = 10 + 3 * value;
  Matrix features = original;
  Normaliser(cmvn_stats(original), {.norm_vars = true}).apply(features);
  expect_same_matrix(Matrix(cmvn_stats(features)), Matrix(2, 4, {0, 0, 0, 50, 50, 50, 50, 0}),
                     1e-3F);
  Normaliser(cmvn_stats(original), {.norm_vars = true, .reverse = true}).apply(features);
  expect_same_matrix(features, original);
}

TEST(Cmvn, AWeightOfTwoIsTheFrameTwice) {
  EXPECT_EQ(cmvn_stats(Matrix(3, 1, {3, 4, 5}), std::vector<float>{2, 0, 1}),
            cmvn_stats(Matrix(3, 1, {3, 3, 5})));
}

TEST(Cmvn, LeavesConstantColumnsUnscaledAndSkippedOnesAlone) {
  Matrix features(3, 2, {7.1F, 1, 7.1F, 2, 7.1F, 4});
  Normaliser(cmvn_stats(features), {.norm_vars = true, .skip_dims = {1}}).apply(features);
  expect_same_matrix(features, Matrix(3, 2, {0, 1, 0, 2, 0, 4}));
}

TEST(Cmvn, RefusesUnfitStatistics) {
  Matrix features(4, 2);
  EXPECT_THAT([&] { Normaliser(cmvn_stats(Matrix(4, 3)), {}).apply(features); },
              FailsWith("statistics are for 3"));
  EXPECT_THAT([&] { Normaliser(DoubleMatrix(2, 3), {}).apply(features); }, FailsWith("are empty"));
  EXPECT_THAT([&] { Normaliser(DoubleMatrix(3, 3), {}).apply(features); }, FailsWith("3 by 3"));
}

TEST(Deltas, AreNestedRegressions) {
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    const Matrix x = normal_matrix(random, 1 + random.below(15), 3);
    const DeltaOptions options{random.below(4), 1 + random.below(3)};
    Matrix expected(x.rows(), 3 * (options.order + 1));
    for (int t = 0; t < x.rows(); ++t) {
      for (int c = 0; c < expected.cols(); ++c) {
        expected(t, c) = static_cast<float>(plain_delta(x, t, c % 3, c / 3, options.window));
      }
    }
    expect_same_matrix(add_deltas(x, options), expected);
  }
}

TEST(Splice, RepeatsTheEnds) {
  EXPECT_EQ(splice(Matrix(2, 2, {1, 2, 3, 4}), {.left = 2, .right = 1}),
            Matrix(2, 8, {1, 2, 1, 2, 1, 2, 3, 4, 1, 2, 1, 2, 3, 4, 3, 4}));
}

TEST(FeatureTransform, EqualsThePlainProductOnEveryInstructionSet) {
  Random random(3);
  for (const auto target : supported_instruction_sets()) {
    instruction_set() = target;
    for (int trial = 0; trial < 20; ++trial) {
      const Matrix x = normal_matrix(random, 1 + random.below(20), 1 + random.below(13));
      const SpliceOptions context{random.below(3), random.below(3)};
      const Matrix transform =
          normal_matrix(random, 1 + random.below(41), x.cols() * context.width() + trial % 2);
      expect_same_matrix(FeatureTransform(transform).apply(x, context),
                         plain_transform(transform, x, context));
    }
  }
  instruction_set() = supported_instruction_sets().back();
}

TEST(FeatureTransform, ComposingEqualsApplyingInTurn) {
  Random random(4);
  const Matrix x = normal_matrix(random, 6, 5);
  for (const int inner_offset : {0, 1}) {
    for (const int outer_offset : {0, 1}) {
      const Matrix inner = normal_matrix(random, 4, 5 + inner_offset);
      const Matrix outer = normal_matrix(random, 3, 4 + outer_offset);
      expect_same_matrix(
          plain_transform(compose_transforms(outer, inner, inner_offset == 1), x, {0, 0}),
          plain_transform(outer, plain_transform(inner, x, {0, 0}), {0, 0}));
    }
  }
}

TEST(FeatureTransform, RefusesWhatDoesNotFit) {
  EXPECT_THAT([] { FeatureTransform(Matrix(2, 5)).apply(Matrix(1, 3)); },
              FailsWith("does not fit"));
  EXPECT_THAT([] { FeatureTransform(Matrix(1, 1, {NAN})).apply(Matrix(1, 1)); }, FailsWith("NaN"));
  EXPECT_THAT([] { compose_transforms(Matrix(2, 5), Matrix(3, 3), false); },
              FailsWith("cannot follow"));
}

}  // namespace
}  // namespace quorum::test
