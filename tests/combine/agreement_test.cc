#include <gmock/gmock.h>

#include "combine/loops.h"
#include "combine/simulated_panel.h"

namespace quorum::test {
namespace {

TEST(Agreement, WeightsAreTheLogOddsOfRatesThatNoReferenceGave) {
  SimulatedPanel panel(6000);
  const std::vector<double> rates{0.04, 0.08, 0.16, 0.3};
  for (const double rate : rates) panel.add(panel.misheard(panel.truth, {rate, 0, 0}));
  const SystemWeights weights = panel.elected().weights;
  const auto log_odds = [&](int k) { return std::log(1 / rates[k] - 1); };
  for (int k = 1; k < 4; ++k) EXPECT_NEAR(weights[k] / weights[0], log_odds(k) / log_odds(0), 0.1);
}

TEST(Agreement, CopiesOfOneSystemShareAWeight) {
  SimulatedPanel panel(3000);
  const Words copied = panel.misheard(panel.truth);
  for (int k = 0; k < 3; ++k) panel.add(copied);
  for (int k = 0; k < 3; ++k) panel.add(panel.misheard(panel.truth));
  EXPECT_LT(2 * panel.errors(), panel.errors({VotingMethod::kFrequency}));
}

TEST(Agreement, AMajorityThatIsRightWinsAtAnyLength) {
  for (const int length : {1, 3, 10, 100, 3000}) {
    for (int seed = 1; seed <= (length < 100 ? 20 : 2); ++seed) {
      SimulatedPanel panel(length, seed);
      panel.add(panel.misheard(panel.truth, {0.2, 0.1, 0.1}));
      panel.add(panel.truth);
      panel.add(panel.truth);
      EXPECT_LE(panel.errors(), length / 100) << length << " words, seed " << seed;
    }
  }
}

TEST(Agreement, ALoopOrADroppedPassageDoesLittleHarm) {
  for (const int num_systems : {2, 3}) {
    SimulatedPanel sound(2000);
    SimulatedPanel faulty(2000);
    for (int k = 0; k < num_systems; ++k) {
      Words heard = sound.misheard(sound.truth);
      sound.add(heard);
      if (k == 0) {
        const Words phrase(heard.begin() + 1495, heard.begin() + 1500);
        for (int i = 0; i < 200; ++i)
          heard.insert(heard.begin() + 1500, phrase.begin(), phrase.end());
        heard.erase(heard.begin() + 300, heard.begin() + 600);
      }
      faulty.add(heard);
    }
    EXPECT_LT(faulty.errors(), sound.errors() + 50) << num_systems << " systems";
  }
}

TEST(Agreement, ARefrainThatTwoSystemsHearIsNoLoop) {
  TimedWords refrain;
  for (int i = 0; i < 30; ++i) refrain.push_back({WordId{1 + i % 3}});
  const TimedWords nothing;
  const auto loops = [](std::vector<const TimedWords*> systems) {
    return std::ranges::count(slots_of_loops(align_systems(systems, false)), true);
  };
  EXPECT_EQ(loops({&refrain, &nothing, &nothing}), 30);
  EXPECT_EQ(loops({&refrain, &nothing, &refrain}), 0);
}

TEST(Agreement, OneSystemAloneKeepsEvenItsLoops) {
  SimulatedPanel panel(0);
  panel.truth.assign(50, WordId{1});
  panel.add(panel.truth);
  panel.add({WordId{2}});
  EXPECT_EQ(panel.errors({.method = VotingMethod::kAgreement, .weights = {1, 0}}), 0);
}

}  // namespace
}  // namespace quorum::test
