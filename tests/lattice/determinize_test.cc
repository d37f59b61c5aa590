#include "lattice/determinize.h"

#include <map>
#include <set>

#include "lattice/builder.h"
#include "support/files.h"
#include "support/lattices.h"

namespace quorum::test {
namespace {

void expect_deterministic(const Lattice& lattice) {
  ASSERT_TRUE(is_sorted_and_trimmed(lattice));
  for (int state = 0; state < lattice.num_states(); ++state) {
    std::set<WordId> words;
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      EXPECT_TRUE(words.insert(arc.word).second);
      EXPECT_EQ(arc.word == kNoWord, arc.to + 1 == lattice.num_states());
    }
  }
}

/// Every output path is an input path, and each word sequence within the beam has its best one.
void expect_determinized(const Lattice& input, const Lattice& output, Scales scales, double beam) {
  expect_deterministic(output);
  std::map<Words, std::vector<ListedPath>> by_words;
  double best = 1e30;
  for (const ListedPath& path : all_paths(input)) {
    by_words[path.words].push_back(path);
    best = std::min(best, path.cost(scales));
  }
  std::map<Words, double> kept;
  for (const ListedPath& path : all_paths(output)) {
    kept[path.words] = path.cost(scales);
    EXPECT_TRUE(std::ranges::any_of(
        by_words[path.words], [&](const ListedPath& other) { return same_path(path, other); }));
  }
  for (const auto& [words, paths] : by_words) {
    double cost = 1e30;
    for (const ListedPath& path : paths) cost = std::min(cost, path.cost(scales));
    if (cost > best + beam - 1e-4 && cost > best) continue;
    ASSERT_TRUE(kept.contains(words));
    EXPECT_NEAR(kept[words], cost, 1e-4);
  }
}

/// `length` slots of two words each, all read along two tracks that meet only at the ends.
Lattice exploding_lattice(int length, double spread) {
  Random random(3);
  LatticeBuilder builder;
  for (int slot = 0; slot < length; ++slot) {
    for (const int track : {0, 1}) {
      for (const int word : {1, 2}) {
        builder.add_arc(slot == 0 ? 0 : 2 * slot + track,
                        2 * slot + 2 + (slot + 1 == length ? 0 : track), WordId{word},
                        static_cast<float>(random.uniform(0, spread)), 0,
                        Alignment{TransitionId{1 + track}});
      }
    }
  }
  return builder.build(0, 2 * length);
}

TEST(Determinize, KeepsTheBestPathOfEachWordSequenceInTheBeam) {
  Random random(1);
  const Scales scales{.acoustic = 0.1F};
  for (const float beam : {0.F, 1.F, 2.5F, 100.F}) {
    Determinizer determinizer({.beam = beam});
    for (int trial = 0; trial < 150; ++trial) {
      const Lattice input = random_lattice(random, {.num_states = 1 + trial % 11,
                                                    .extra_arcs = 12,
                                                    .num_words = 1 + trial % 3,
                                                    .wordless_share = 0.2 * (trial % 5)});
      const DeterminizeResult result = determinizer.run(input, scales);
      EXPECT_EQ(result.beam_reached, beam);
      expect_determinized(input, result.lattice, scales, beam);
    }
  }
}

TEST(Determinize, DropsWhatIsOutsideTheBeam) {
  const Lattice input = lattice_from_text("0 1 1 0,0,1\n0 1 2 3,0,2\n0 1 3 5,0,3\n1\n");
  EXPECT_EQ(all_paths(Determinizer({.beam = 4}).run(input, {}).lattice).size(), 2);
}

TEST(Determinize, SharesStatesWherePathsMeet) {
  LatticeBuilder builder;
  for (int slot = 0; slot < 50; ++slot) {
    for (const int word : {1, 2}) builder.add_arc(slot, slot + 1, WordId{word}, 0, 0);
  }
  EXPECT_EQ(Determinizer().run(builder.build(0, 50), {}).lattice.num_states(), 52);
}

TEST(Determinize, ReportsTheBeamThatMemoryAllowed) {
  const Lattice input = exploding_lattice(9, 1);
  const DeterminizeResult result = Determinizer({.beam = 50, .max_mem = 20000}).run(input, {});
  EXPECT_GT(result.beam_reached, 0);
  EXPECT_LT(result.beam_reached, 50);
  expect_determinized(input, result.lattice, {}, result.beam_reached);
}

TEST(Determinize, KeepsABestPathUnderAnyCapEvenIfAllPathsTie) {
  for (const double spread : {0.0, 0.01}) {
    const Lattice input = exploding_lattice(200, spread);
    const Lattice output = Determinizer({.max_mem = 1}).run(input, {}).lattice;
    EXPECT_NEAR(best_path(output, {}).graph_cost, best_path(input, {}).graph_cost, 1e-4);
  }
}

TEST(Determinize, PassesAnEmptyLatticeOn) {
  EXPECT_TRUE(Determinizer().run({}, {}).lattice.empty());
}

}  // namespace
}  // namespace quorum::test
