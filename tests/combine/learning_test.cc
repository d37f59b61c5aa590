#include "combine/learning/learn_vote.h"
#include "combine/learning/tune_rover.h"
#include "combine/simulated_panel.h"
#include "support/files.h"

namespace quorum::test {
namespace {

TEST(LearnedVote, TheFitHasLogisticRegressionsClosedForm) {
  // One feature, which the right one of two candidates has 3 times in 4: its weight is log 3.
  Ragged<FeatureValue> features;
  features.push_back({0, 1});
  features.end_row();
  features.end_row();
  std::vector<Contest> contests(400, {&features, 0, 2, 0});
  for (int i = 0; i < 100; ++i) contests[i].right = 1;
  const std::vector<float> fitted = fit_vote(contests, {-4, 7}, 1e-6);
  EXPECT_NEAR(fitted[0], std::log(3), 0.01);
  EXPECT_EQ(fitted[1], 7);
  EXPECT_NEAR(fit_vote(contests, {-4}, 1e6)[0], -4, 0.01);
}

TEST(LearnedVote, PiecesAddUpToTheExactErrors) {
  SimulatedPanel panel(3000);
  for (int k = 0; k < 3; ++k) panel.add(panel.misheard(panel.truth));
  const Election election = panel.elected();
  const JudgedSlots judged =
      judge_slots(election.ballots[0], election.weights, panel.truth, panel.vocabulary);
  EXPECT_GT(judged.num_pieces(), 30);
  int errors = 0;
  for (int p = 0; p < judged.num_pieces(); ++p) {
    errors += judged.errors(p, election.choices[0], panel.vocabulary);
  }
  EXPECT_EQ(errors, panel.errors());
}

/// Two systems share the errors of an ancestor, so agreement trusts them over the good third.
SimulatedPanel panel_with_shared_errors(int seed) {
  SimulatedPanel panel(3000, seed);
  const Words ancestor = panel.misheard(panel.truth, {0.1, 0.03, 0});
  for (int k = 0; k < 2; ++k) panel.add(panel.misheard(ancestor, {0.02, 0, 0}));
  panel.add(panel.misheard(panel.truth, {0.03, 0, 0}));
  return panel;
}

RoverOptions through_a_file(const RoverOptions& settings) {
  const Scratch scratch;
  write_text(scratch.path("conf"), settings.to_config());
  RoverOptions read;
  Options options;
  read.register_with(options);
  options.read_file(scratch.path("conf"));
  return read;
}

TEST(LearnedVote, ItLearnsWhatAgreementCannotSeeAndKeepsItInAFile) {
  const SimulatedPanel dev = panel_with_shared_errors(1);
  const TunedRover tuned = tune_rover({{"u", dev.truth}}, dev.systems, dev.vocabulary,
                                      {VotingMethod::kAgreement}, {}, true);
  ASSERT_EQ(tuned.settings.method, VotingMethod::kLearned);
  const RoverOptions stored = through_a_file(tuned.settings);
  EXPECT_EQ(dev.errors(stored), tuned.errors);
  const SimulatedPanel eval = panel_with_shared_errors(2);
  EXPECT_LT(2 * eval.errors(stored), eval.errors());
}

TEST(LearnedVote, ItIsDroppedIfItWinsOnlyWhereItWasFitted) {
  // The third system is right in the first fifth alone, and that teaches nothing about the rest.
  SimulatedPanel panel(1000);
  Words others = panel.truth;
  for (int i = 5; i < 180; i += 5) others[i] = panel.any_word();
  panel.add(others);
  panel.add(others);
  panel.add(panel.truth);
  const TunedRover tuned = tune_rover({{"u", panel.truth}}, panel.systems, panel.vocabulary,
                                      {VotingMethod::kAgreement}, {}, true);
  EXPECT_EQ(tuned.settings.method, VotingMethod::kAgreement);
  EXPECT_EQ(tuned.held_out_errors, tuned.errors_unlearned);
  EXPECT_GT(tuned.errors, 30);
}

}  // namespace
}  // namespace quorum::test
