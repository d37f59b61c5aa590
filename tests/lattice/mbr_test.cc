#include "lattice/mbr.h"

#include "lattice/ctm_lines.h"
#include "support/files.h"
#include "support/lattices.h"

namespace quorum::test {
namespace {

double expected_errors(const Lattice& lattice, Scales scales, const Words& words) {
  double total = 0, errors = 0;
  for (const ListedPath& path : all_paths(lattice)) {
    total += std::exp(-path.cost(scales));
    errors += std::exp(-path.cost(scales)) * word_errors(words, path.words);
  }
  return errors / total;
}

TEST(Mbr, CanChooseASequenceThatNoPathHas) {
  // The paths "1 2", "3 4", "3 5" and "6 2" have the probabilities 0.3, 0.25, 0.25 and 0.2.
  const Lattice lattice = lattice_from_text(
      "0 1 1 1.204,0,1\n0 1 6 1.609,0,1\n0 2 3 0.693,0,1\n"
      "1 3 2 0,0,1_1\n2 3 4 0.693,0,1_1\n2 3 5 0.693,0,1_1\n3\n");
  const MbrResult kept = decode_mbr(lattice, {}, MbrSearch::kKeepWords);
  EXPECT_EQ(ctm_lines("u", kept.timed_words, {}), "u 1 0.00 0.01 1 0.30\nu 1 0.01 0.02 2 0.50\n");
  EXPECT_NEAR(kept.risk, 1.2, 1e-3);
  const MbrResult lowered = decode_mbr(lattice, {}, MbrSearch::kLowerRisk);
  EXPECT_EQ(lowered.words(), (Words{WordId{3}, WordId{2}}));
  EXPECT_NEAR(lowered.risk, 1, 1e-3);
  EXPECT_EQ(lowered.network().slots.size(), 2);
  EXPECT_EQ(best_words(lowered.network()), lowered.words());
}

TEST(Mbr, BoundsTheTrueRiskAndLowersTheBound) {
  Random random(1);
  const Scales scales{.acoustic = 0.05F};
  double total_risk = 0, total_errors = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Lattice lattice = random_lattice(random, {.num_states = 1 + trial % 8});
    const MbrResult kept = decode_mbr(lattice, scales, MbrSearch::kKeepWords);
    const MbrResult lowered = decode_mbr(lattice, scales, MbrSearch::kLowerRisk);
    const double errors = expected_errors(lattice, scales, lowered.words());
    EXPECT_EQ(kept.words(), best_path(lattice, scales).words);
    EXPECT_GE(lowered.risk, errors - 1e-6);
    EXPECT_LE(lowered.risk, kept.risk + 1e-4);
    total_risk += lowered.risk;
    total_errors += errors;
  }
  EXPECT_LT(total_risk, 1.1 * total_errors);
}

TEST(Mbr, GivesOrderedTimesAndWholePosteriors) {
  Random random(2);
  for (int trial = 0; trial < 100; ++trial) {
    const Lattice lattice =
        random_lattice(random, {.num_states = 20, .extra_arcs = 40, .most_frames = 30});
    const MbrResult result = decode_mbr(lattice, {.acoustic = 0.05F}, MbrSearch(trial % 2));
    std::vector<float> word_times{0}, slot_times{0};
    for (const DecodedWord& word : result.timed_words) {
      word_times.insert(word_times.end(), {word.begin, word.end});
    }
    for (const ConfusionNetwork::Slot& slot : result.sausage.slots) {
      slot_times.insert(slot_times.end(), {slot.begin, slot.end});
      double total = 0;
      for (const ConfusionNetwork::Entry& entry : slot.entries) total += entry.posterior;
      EXPECT_NEAR(total, 1, 1e-5);
    }
    EXPECT_TRUE(std::ranges::is_sorted(word_times));
    EXPECT_TRUE(std::ranges::is_sorted(slot_times));
    EXPECT_LE(word_times.back(), state_times(lattice).back());
    for (const Format format : {Format::kBinary, Format::kText}) {
      EXPECT_EQ(parse<ConfusionNetwork>(serialise(result.network(), format)), result.network());
    }
  }
}

TEST(Mbr, LosesNothingByMatchingOnlyNearbyWords) {
  Random random(3);
  for (int trial = 0; trial < 5; ++trial) {
    const Lattice lattice = random_lattice(
        random, {.num_states = 120, .extra_arcs = 200, .num_words = 50, .most_frames = 50});
    const Scales scales{.acoustic = 0.5F};
    const MbrResult banded = decode_mbr(lattice, scales, MbrSearch::kKeepWords);
    Lattice timeless = lattice;  // Then every word is near every other.
    for (Lattice::Arc& arc : timeless.arcs.values()) arc.num_frames = 0;
    const MbrResult full = decode_mbr(timeless, scales, MbrSearch::kKeepWords);
    EXPECT_NEAR(banded.risk, full.risk, 1e-3);
  }
}

TEST(CtmLines, RoundEndsAndNotDurations) {
  const std::vector<DecodedWord> words{{WordId{1}, 0.6F, 2.2F, 1}, {WordId{2}, 2.2F, 4, 0.5F}};
  EXPECT_EQ(ctm_lines("r", words, {}, 10), "r 1 10.01 0.01 1 1.00\nr 1 10.02 0.02 2 0.50\n");
}

TEST(ConfusionNetworks, RefuseOtherVersionsAndBadSlots) {
  const auto reading = [](const std::string& text) {
    return [text] { parse<ConfusionNetwork>("<ConfusionNetwork> " + text); };
  };
  EXPECT_THAT(reading("2 0"), FailsWith("version 2"));
  EXPECT_THAT(reading("1 1 5 4 1 7 1"), FailsWith("from frame 5 to frame 4"));
  EXPECT_THAT(reading("1 1 0 4 1 7 1.5"), FailsWith("posterior 1.5"));
  EXPECT_THAT(reading("1 1 0 4 0"), FailsWith("no words"));
}

}  // namespace
}  // namespace quorum::test
