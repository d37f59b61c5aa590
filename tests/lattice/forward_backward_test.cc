#include "lattice/forward_backward.h"

#include <gtest/gtest.h>

#include "support/lattices.h"

namespace quorum::test {
namespace {

TEST(ForwardBackward, EqualsASumOverAllPaths) {
  Random random(1);
  const Scales scales{.acoustic = 0.3F, .graph = 0.8F, .word_penalty = 0.5F};
  for (int trial = 0; trial < 100; ++trial) {
    const Lattice lattice = random_lattice(random);
    double total = 0;
    std::vector<double> through(lattice.arcs.values().size());
    for (const ListedPath& path : all_paths(lattice)) {
      total += std::exp(-path.cost(scales));
      for (const int arc : path.arcs) through[arc] += std::exp(-path.cost(scales));
    }

    const ArcPosteriors sums = forward_backward(lattice, scales);
    EXPECT_NEAR(sums.log_total, std::log(total), 1e-9);
    for (std::size_t a = 0; a < through.size(); ++a) {
      EXPECT_NEAR(sums.posteriors[a], through[a] / total, 1e-9);
    }
  }
}

TEST(ForwardBackward, TakesCostsFarBeyondTheRangeOfExp) {
  const Lattice lattice =
      lattice_from_text("0 1 1 0,90000,1\n0 1 2 0,90001,2\n0 1 3 0,99000,3\n1 0,-50000,\n");
  const ArcPosteriors sums = forward_backward(lattice, Scales{});
  EXPECT_NEAR(sums.log_total, -40000 + std::log(1 + std::exp(-1)), 1e-9);
  EXPECT_NEAR(sums.posteriors[0], 1 / (1 + std::exp(-1)), 1e-9);
  EXPECT_EQ(sums.posteriors[2], 0);
}

TEST(ForwardBackward, GivesNothingToImpossiblePaths) {
  const Lattice lattice = lattice_from_text("0 1 1\n0 2 2\n1 2 3\n2\n");
  const ArcPosteriors some = forward_backward(lattice, std::vector<double>{0, 2, kInfiniteCost, 0});
  EXPECT_EQ(some.log_total, -2);
  EXPECT_EQ(some.posteriors, (std::vector<double>{0, 1, 0, 1}));

  const ArcPosteriors none = forward_backward(lattice, std::vector<double>{0, 0, 0, kInfiniteCost});
  EXPECT_EQ(none.log_total, kLogZero);
  EXPECT_EQ(none.posteriors, std::vector<double>(4));
  EXPECT_EQ(forward_backward(Lattice{}, Scales{}).log_total, kLogZero);
}

TEST(ForwardBackward, ExpectationEqualsASumOverAllPaths) {
  Random random(2);
  for (int trial = 0; trial < 100; ++trial) {
    const Lattice lattice = random_lattice(random);
    std::vector<double> values(lattice.arcs.values().size());
    for (double& value : values) value = random.normal();
    const ArcPosteriors sums = forward_backward(lattice, Scales{});

    double mean = 0;
    std::vector<double> weighted_values(values.size());
    for (const ListedPath& path : all_paths(lattice)) {
      double value = 0;
      for (const int arc : path.arcs) value += values[arc];
      value *= std::exp(-path.cost({}) - sums.log_total);
      mean += value;
      for (const int arc : path.arcs) weighted_values[arc] += value;
    }

    const Expectation found = expectation(lattice, sums.posteriors, values);
    EXPECT_NEAR(found.mean, mean, 1e-9);
    for (std::size_t a = 0; a < values.size(); ++a) {
      EXPECT_NEAR(found.derivatives[a], weighted_values[a] - sums.posteriors[a] * mean, 1e-9);
    }
  }
}

}  // namespace
}  // namespace quorum::test
