#include "transform/row_objective.h"

#include "synthetic.h"
#include "transform/symmetric.h"

namespace quorum::test {
namespace {

RowObjective random_objective(int rows, int cols, Random& random) {
  Matrix weights(60, rows);
  for (float& weight : weights.values()) weight = static_cast<float>(random.uniform(0.2, 2));
  return {60, noise_matrix(rows, cols, 20, random),
          weighted_outer_products(weights, Matrix(noise_matrix(60, cols, 1, random)))};
}

TEST(WeightedOuterProducts, EqualPlainSumsAtEveryKindOfLength) {
  Random random(1);
  for (const int count : {0, 1, 63, 64, 65, 2048, 2200}) {
    const Matrix weights(noise_matrix(count, 3, 1, random));
    const Matrix vectors(noise_matrix(count, 5, 1, random));
    const DoubleMatrix sums = weighted_outer_products(weights, vectors);
    for (int i = 0; i < 3; ++i) {
      DoubleMatrix plain(5, 5);
      for (int t = 0; t < count; ++t) {
        for (int j = 0; j < 25; ++j) {
          plain(j / 5, j % 5) += double{weights(t, i)} * vectors(t, j / 5) * vectors(t, j % 5);
        }
      }
      EXPECT_LT(largest_difference(unpack_symmetric(sums.row(i), 5), plain), 1e-3) << count;
    }
  }
}

TEST(MaximiseRows, RisesWithEverySweepAndEndsWhereTheGradientVanishes) {
  Random random(2);
  for (int trial = 0; trial < 10; ++trial) {
    const int rows = 1 + trial / 2, cols = rows + trial % 2;
    const RowObjective objective = random_objective(rows, cols, random);
    const DoubleMatrix start = near_identity(rows, cols, 0.2, random);
    double last_gain = 0;
    for (int sweeps = 1; sweeps <= 5; ++sweeps) {
      const double gain = maximise_rows(objective, start, sweeps).value().gain;
      EXPECT_GE(gain, last_gain - 1e-9);
      last_gain = gain;
    }

    const DoubleMatrix best = maximise_rows(objective, start, 1000).value().transform;
    for (int i = 0; i < rows * cols; ++i) {
      DoubleMatrix up = best, down = best;
      up.values()[i] += 1e-5;
      down.values()[i] -= 1e-5;
      EXPECT_NEAR((objective.value(up) - objective.value(down)) / 2e-5, 0, 1e-3);
    }
  }
}

TEST(MaximiseRows, TakesTheBetterRootEvenIfItReflects) {
  // log|w| − 3w − w²/2 has a maximum on each side of zero.
  const RowObjective objective{1, DoubleMatrix(1, 1, {-3}), DoubleMatrix(1, 1, {1})};
  EXPECT_NEAR(maximise_rows(objective, DoubleMatrix::identity(1, 1), 1).value().transform(0, 0),
              (-3 - std::sqrt(13)) / 2, 1e-12);
}

TEST(PruneRandomly, KeepsTheExpectedWeightAndSparesLargeOnes) {
  Random random(3);
  Occupations occupations(20000, {0, PdfId{0}, 1});
  occupations.push_back({1, PdfId{0}, 5});
  const Occupations kept = prune_randomly(occupations, 4, random);
  EXPECT_NEAR(kept.size(), 5000, 250);
  EXPECT_EQ(kept.front().weight, 4);
  EXPECT_EQ(kept.back().weight, 5);
}

}  // namespace
}  // namespace quorum::test
