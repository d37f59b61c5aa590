#include "lattice/mixture.h"
#include "lattice/nbest.h"
#include "lattice/oracle.h"
#include "support/files.h"
#include "support/lattices.h"

namespace quorum::test {
namespace {

TEST(BestPaths, AreTheCheapestInOrder) {
  Random random(1);
  const Scales scales{.acoustic = 0.1F};
  for (int count = 1; count < 60; ++count) {
    const Lattice lattice = random_lattice(random);
    const auto expected = paths_by_cost(lattice, scales);
    const std::vector<Lattice> found = best_paths(lattice, scales, count);
    ASSERT_EQ(found.size(), std::min<std::size_t>(count, expected.size()));
    for (std::size_t i = 0; i < found.size(); ++i) {
      EXPECT_TRUE(same_path(best_path(found[i], {}), expected[i]));
    }
  }
}

TEST(Oracle, FindsTheFewestErrorsOfAnyPath) {
  Random random(2);
  const WordId wildcard{3};
  for (int trial = 0; trial < 100; ++trial) {
    const Lattice lattice = random_lattice(random);
    Words reference(trial % 9);
    for (WordId& word : reference) word = WordId{1 + random.below(4)};
    const OraclePath oracle = oracle_path(lattice, reference, {wildcard});
    std::erase(reference, wildcard);
    int fewest = 100;
    for (ListedPath& path : all_paths(lattice)) {
      std::erase(path.words, wildcard);
      fewest = std::min(fewest, word_errors(reference, path.words));
    }
    EXPECT_EQ(oracle.errors, fewest);
    EXPECT_EQ(word_errors(reference, oracle.words), fewest);
    EXPECT_EQ(oracle.reference_words, std::ssize(reference));
  }
}

TEST(Depth, CountsTheArcsOverEachFrame) {
  EXPECT_EQ(lattice_depth(lattice_from_text("0 1 1 0,0,1\n0 1 2 0,0,2\n1 0,0,3\n")).mean(), 1.5);
}

TEST(MixLattices, GivesEachItsShareOfTheProbability) {
  Random random(3);
  const std::vector<WeightedLattice> parts{
      {random_lattice(random), 3}, {{}, 5}, {lattice_from_text("0 1 9 4,50,1\n1\n"), 1}};
  double total = 0, last_share = 0;
  for (const ListedPath& path : all_paths(mix_lattices(parts, {.acoustic = 0.1F}))) {
    total += std::exp(-path.cost({}));
    if (path.words == Words{WordId{9}}) last_share += std::exp(-path.cost({}));
  }
  EXPECT_NEAR(total, 1, 1e-5);
  EXPECT_NEAR(last_share, 0.25, 1e-5);
}

}  // namespace
}  // namespace quorum::test
