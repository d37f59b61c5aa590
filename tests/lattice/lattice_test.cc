#include "lattice/lattice.h"

#include <set>

#include "lattice/builder.h"
#include "lattice/prune.h"
#include "lattice/scale.h"
#include "lattice/stored_lattice.h"
#include "support/files.h"
#include "support/lattices.h"

namespace quorum::test {
namespace {

TEST(LatticeFiles, KeepEveryPathInEveryForm) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Lattice lattice =
        random_lattice(random, {.num_states = 1 + trial % 6, .wordless_share = trial % 3 / 2.0});
    for (const Format format : {Format::kBinary, Format::kText}) {
      for (const bool compact : {true, false}) {
        const auto copy = parse<Lattice>(serialise(StoredLattice{lattice, compact}, format));
        EXPECT_TRUE(is_sorted_and_trimmed(copy));
        EXPECT_TRUE(same_paths(copy, lattice));
      }
    }
  }
}

TEST(LatticeFiles, KeepFinalWeightsAsTheyWere) {
  const std::string text = "\n0\t1\t7\t0.5,2,3_4\n0\t1,1,5_6_7\n1\t0.25,0,8\n\n";
  EXPECT_EQ(serialise(parse<Lattice>(serialise(parse<Lattice>(text))), Format::kText), text);
}

TEST(LatticeFiles, HoldEmptyLattices) {
  EXPECT_TRUE(parse<Lattice>(serialise(Lattice{})).empty());
  EXPECT_TRUE(parse<Lattice>(serialise(Lattice{}, Format::kText)).empty());
  EXPECT_TRUE(lattice_from_text("0 1 7 1,1,3\n").empty());  // No state is final.
  EXPECT_THROW(best_path({}, {}), UtteranceError);
}

TEST(LatticeFiles, AreSortedAndTrimmed) {
  const Lattice lattice = lattice_from_text(
      "2000000000 5 1 1,0,1\r\n5 2 2 1,0,2\r\n5 9 3 0,0,3\r\n7 2 4\r\n5 2 5 "
      "Infinity,Infinity,\r\n2\r\n");
  ASSERT_TRUE(is_sorted_and_trimmed(lattice));
  EXPECT_TRUE(same_paths(lattice, lattice_from_text("0 1 1 1,0,1\n1 2 2 1,0,2\n2\n")));
}

TEST(LatticeFiles, RefuseBadText) {
  const auto reading = [](const char* text) { return [text] { lattice_from_text(text); }; };
  EXPECT_THAT(reading("0 1 1\n1 0 1\n1\n"), FailsWith("test data: the lattice has a cycle"));
  EXPECT_THAT(reading("0 1 1\n1 1 1\n1\n"), FailsWith("cycle"));
  EXPECT_THAT(reading("0 1 1 nan,0,\n1\n"), FailsWith("costs nan"));
  EXPECT_THAT(reading("0 1 -1\n1\n"), FailsWith("word id -1"));
  EXPECT_THAT(reading("0 1 1 0,0,0\n1\n"), FailsWith("transition id 0"));
  EXPECT_THAT(reading("0 1 cat 0,0,1\n1\n"), FailsWith("found '0 1 cat 0,0,1'"));
  EXPECT_THAT([] { parse<Lattice>(serialise(Matrix(2, 2))); }, FailsWith("expected a lattice"));
}

TEST(LatticeFiles, RefuseOrSurviveAnyDamage) {
  Random random(2);
  const std::string bytes = serialise(random_lattice(random));
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(parse<Lattice>(bytes.substr(0, size)), Error);
  }
  for (int trial = 0; trial < 1000; ++trial) {
    std::string damaged = bytes;
    damaged[random.below(bytes.size())] = static_cast<char>(random.bits());
    try {
      EXPECT_TRUE(is_sorted_and_trimmed(parse<Lattice>(damaged)));
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), ::testing::StartsWith("test data"));
    }
  }
}

TEST(LatticeBuilder, TakesStatesInAnyOrder) {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Lattice lattice = random_lattice(random);
    std::vector<int> number{0, 1, 2, 3, 4, 5, 6, 7, 8};
    random.shuffle(number);
    LatticeBuilder builder;
    for (int state = lattice.num_states() - 1; state >= 0; --state) {
      for (const Lattice::Arc& arc : lattice.arcs[state]) {
        builder.add_arc(number[state], number[arc.to], arc.word, arc.graph_cost, arc.acoustic_cost,
                        lattice.alignment(arc));
      }
    }
    builder.add_arc(number[2], number[7], kNoWord, 0, 0);  // A dead end.
    builder.add_arc(number[8], number[3], kNoWord, 0, 0);  // Out of reach.
    const Lattice built = builder.build(number[0], number[6]);
    EXPECT_TRUE(is_sorted_and_trimmed(built));
    EXPECT_TRUE(same_paths(built, lattice));
  }
}

TEST(StateTimes, CountFramesAndRefuseUnequalPaths) {
  EXPECT_THAT(state_times(lattice_from_text("0 1 1 0,0,1_2\n1 0,0,3\n")),
              ::testing::ElementsAre(0, 2, 3));
  EXPECT_THROW(state_times(lattice_from_text("0 1 1 0,0,1_2\n0 1 2 0,0,1\n1\n")), UtteranceError);
}

TEST(Prune, KeepsExactlyTheArcsOfPathsInTheBeam) {
  Random random(4);
  const Scales scales{.acoustic = 0.1F, .word_penalty = 0.5};
  for (int trial = 0; trial < 60; ++trial) {
    const Lattice lattice = random_lattice(random);
    const float beam = 0.5F * static_cast<float>(trial % 5);
    const auto paths = paths_by_cost(lattice, scales);
    EXPECT_TRUE(same_path(best_path(lattice, scales), paths[0]));
    std::set<float> expected, kept;  // Random costs tell the arcs apart.
    for (const ListedPath& path : paths) {
      if (path.cost(scales) > paths[0].cost(scales) + beam) break;
      for (const int arc : path.arcs) expected.insert(lattice.arcs.values()[arc].graph_cost);
    }
    const Lattice pruned = prune(lattice, scales, beam);
    for (const Lattice::Arc& arc : pruned.arcs.values()) kept.insert(arc.graph_cost);
    EXPECT_EQ(kept, expected);
    EXPECT_TRUE(is_sorted_and_trimmed(pruned));
  }
}

TEST(MergeChains, KeepsThePathsInFewerArcs) {
  Random random(5);
  for (int trial = 0; trial < 60; ++trial) {
    const Lattice lattice = random_lattice(random, {.num_states = 12, .extra_arcs = 3});
    EXPECT_TRUE(is_sorted_and_trimmed(merge_chains(lattice)));
    EXPECT_TRUE(same_paths(merge_chains(lattice), lattice));
  }
  EXPECT_EQ(merge_chains(lattice_from_text("0 1 0\n1 2 7\n2 3 0\n3 4 8\n4\n")).num_states(), 3);
}

TEST(ScaleCosts, MixesTheOldCostsAndPenalisesOnlyWords) {
  const Lattice lattice = lattice_from_text("0 1 7 1,10,1\n1 2,20,\n");
  EXPECT_TRUE(same_paths(scale_costs(lattice, {0.5, 2, 100}, {.acoustic_to_graph = 1}),
                         lattice_from_text("0 1 7 112,5,1\n1 24,10,\n")));
  EXPECT_THROW(scale_costs(lattice, {.acoustic = 1e38F}), UtteranceError);
}

}  // namespace
}  // namespace quorum::test
