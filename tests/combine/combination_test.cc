#include "combine/cnc.h"
#include "combine/rover.h"
#include "combine/tune_cnc.h"
#include "support/files.h"
#include "support/lattices.h"
#include "support/random_words.h"

namespace quorum::test {
namespace {

using ::testing::ElementsAre;
constexpr WordId kCat{1}, kDog{2}, kEel{3};

Words winners_of(const std::vector<TimedWords>& systems, RoverOptions options) {
  std::vector<const TimedWords*> pointers(systems.size());
  for (std::size_t k = 0; k < systems.size(); ++k) pointers[k] = &systems[k];
  options.weights = checked_weights(options.weights, std::ssize(systems));
  Words winners = vote(align_systems(pointers, options.time_aware), options);
  std::erase(winners, kNoWord);
  return winners;
}

TEST(Rover, MethodsAndWeightsDecide) {
  const std::vector<TimedWords> systems{{{kCat, 0.6F}}, {{kCat, 0.2F}}, {{kDog, 0.5F}}};
  using enum VotingMethod;
  EXPECT_THAT(winners_of(systems, {kFrequency, 0}), ElementsAre(kCat));
  EXPECT_THAT(winners_of(systems, {kAverageConfidence, 0}), ElementsAre(kDog));
  EXPECT_THAT(winners_of(systems, {kMaximumConfidence, 0}), ElementsAre(kCat));
  EXPECT_THAT(winners_of(systems, {kSummedConfidence, 0}), ElementsAre(kCat));
  EXPECT_THAT(winners_of(systems, {.method = kFrequency, .weights = {1, 1, 3}}), ElementsAre(kDog));
}

TEST(Rover, TimesKeepDistantWordsApartAndInOrder) {
  const std::vector<TimedWords> systems{{{kCat, 0.9F, {5, 6}}}, {{kDog, 0.8F, {1, 2}}}};
  EXPECT_THAT(winners_of(systems, {}), ElementsAre(kCat));
  EXPECT_THAT(winners_of(systems, {.time_aware = true}), ElementsAre(kDog, kCat));
}

TEST(Rover, EachSystemCanBeReadBackFromItsColumn) {
  Random random(5);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<TimedWords> systems(4);
    std::vector<const TimedWords*> pointers;
    for (TimedWords& words : systems) {
      double time = 0;
      for (const WordId word : few_words(random, 10)) {
        words.push_back({word, 1, {time, time + 0.2}});
        time += random.uniform(0.2, 0.8);
      }
      pointers.push_back(&words);
    }
    const Ballots ballots = align_systems(pointers, trial % 2 == 0);
    for (int k = 0; k < 4; ++k) {
      Words column(ballots.rows());
      for (int s = 0; s < ballots.rows(); ++s) column[s] = ballots(s, k).word;
      std::erase(column, kNoWord);
      EXPECT_EQ(column, without_times(systems[k]));
    }
  }
}

TEST(Ctm, OverlapsMeetInTheMiddle) {
  const TimedWords words = untangle_times({{kCat, 1, {0, 3}}, {kDog, 1, {1, 4}}});
  EXPECT_EQ(words[0].time, (TimeSpan{0, 2}));
  EXPECT_EQ(words[1].time, (TimeSpan{2, 4}));
}

TEST(Ctm, WrittenWordsKeepTheirOrderAndNeverOverlap) {
  Vocabulary vocabulary;
  Random random(6);
  Ctm ctm;
  Track& track = ctm.tracks["u"] = {"u", "1"};
  for (int i = 0; i < 500; ++i) {
    const double begin = 0.2 * i + random.uniform();
    track.words.push_back(
        {vocabulary.add(std::to_string(i)), 1, {begin, begin + random.uniform()}});
  }
  const Scratch scratch;
  write_ctm(scratch.path("ctm"), ctm, vocabulary);
  const TimedWords read = read_ctm(scratch.path("ctm"), vocabulary).words("u");
  ASSERT_EQ(without_times(read), without_times(track.words));
  for (int i = 1; i < 500; ++i) EXPECT_GE(read[i].time.begin + 1e-9, read[i - 1].time.end);
}

TEST(Cnc, AWordThatIsSecondInBothSystemsCanWin) {
  const ConfusionNetwork a{{{0, 30, {{kCat, 0.6F}, {kEel, 0.4F}}}}};
  const ConfusionNetwork b{{{2, 34, {{kDog, 0.6F}, {kEel, 0.4F}}}}};
  const TimedWords words = consensus_words(align_networks({&a, &b}), {{1, 1}});
  ASSERT_THAT(without_times(words), ElementsAre(kEel));
  EXPECT_NEAR(words[0].confidence, 0.4, 1e-6);
  EXPECT_NEAR(words[0].time.end, 32, 1e-4);
  EXPECT_THAT(without_times(consensus_words(align_networks({&a, &b}), {{1, 4}})),
              ElementsAre(kDog));
}

TEST(Cnc, ARepeatedWordIsPairedByTime) {
  const ConfusionNetwork a{{{0, 20, {{kCat, 1}}}, {20, 40, {{kCat, 1}}}}};
  const ConfusionNetwork b{{{1, 21, {{kCat, 1}}}}};
  const JointSlots slots = align_networks({&a, &b});
  ASSERT_EQ(slots.rows(), 2);
  EXPECT_EQ(slots(0, 1), &b.slots[0]);
  EXPECT_EQ(consensus_words(slots, {{1, 1}, 0.9F}).size(), 2);
  EXPECT_EQ(consensus_words(slots, {{1, 1}, 1.1F}).size(), 1);
}

TEST(Cnc, SlotsArePairedAfterAnyStretchThatOneSystemLacks) {
  const ConfusionNetwork a{{{0, 20, {{kCat, 1}}}, {2000, 2020, {{kDog, 1}}}}};
  ConfusionNetwork b;
  for (float begin = 0; b.slots.size() < 100; begin += 20) {
    b.slots.push_back({begin, begin + 20, {{kEel, 1}}});
  }
  b.slots.push_back({1995, 2005, {{kEel, 1}}});
  b.slots.push_back({2005, 2020, {{kDog, 1}}});
  for (const Networks& networks : {Networks{&a, &b}, Networks{&b, &a}}) {
    const JointSlots slots = align_networks(networks);
    ASSERT_EQ(slots.rows(), 102);
    EXPECT_EQ(consensus_words(slots, {{1, 1}}).back().confidence, 1);
  }
}

ConfusionNetwork guessing_network(Random& random, const Words& words) {
  ConfusionNetwork network;
  for (const WordId word : words) {
    const float begin = 20.0F * network.slots.size();
    const auto top = static_cast<float>(random.uniform(0.55, 1));
    network.slots.push_back({begin, begin + 20, {{word, top}, {kNoWord, 1 - top}}});
    if (random.below(4) == 0) network.slots.back().entries = {{kNoWord, top}, {word, 1 - top}};
  }
  return network;
}

TEST(Cnc, CopiesOfOneSystemGiveItsOwnWords) {
  Random random(7);
  for (int trial = 0; trial < 100; ++trial) {
    const ConfusionNetwork a = guessing_network(random, few_words(random, 20));
    const JointSlots slots = align_networks({&a, nullptr, &a, &a});
    EXPECT_EQ(slots.rows(), std::ssize(a.slots));
    EXPECT_EQ(without_times(consensus_words(slots, {{1, 1, 2, 1}})), best_words(a));
  }
}

TEST(Cnc, TunerDropsAHarmfulSystemAndFavoursWordsWhenTheyAreDeleted) {
  Random random(8);
  Transcripts reference;
  std::vector<NetworkTable> systems(2);
  for (int u = 0; u < 100; ++u) {
    const std::string key = std::to_string(u);
    const Words& words = reference[key] = few_words(random, 20);
    systems[0].networks[key] = guessing_network(random, Words(words.size(), WordId{9}));
    systems[1].networks[key] = guessing_network(random, words);
  }
  const auto tuned = tune_cnc(reference, systems, {}, {}, {.choose_subset = true});
  EXPECT_THAT(tuned.settings.weights, ElementsAre(0, 1));
  EXPECT_LT(tuned.settings.null_scale, 1);
}

}  // namespace
}  // namespace quorum::test
