#include "lattice/rescore.h"

#include "lattice/builder.h"
#include "support/files.h"
#include "support/lattices.h"
#include "support/listed_scorer.h"
#include "support/models.h"

namespace quorum::test {
namespace {

Lattice lattice_of_alignment(const Alignment& alignment) {
  LatticeBuilder builder;
  builder.add_arc(0, 1, WordId{1}, 1, 2, alignment);
  return builder.build(0, 1);
}

TEST(Rescore, GivesEachPathItsLikelihoodAndScoresNothingTwice) {
  Random random(5);
  const Transitions transitions = small_system(random).model.transitions;
  for (int trial = 0; trial < 50; ++trial) {
    const Lattice old =
        random_lattice(random, {.num_transition_ids = transitions.num_ids(), .most_frames = 20});
    const Matrix scores = random_features(state_times(old).back(), transitions.num_pdfs(), random);
    const float old_scale = trial % 2 == 0 ? 0 : 0.5F;
    Lattice first = old;
    Lattice second = old;
    random.shuffle(second.transitions);
    ListedScorer scorer(scores);
    rescore(std::array{&first, &second}, transitions, scorer, old_scale);

    BasicMatrix<int> needed(scorer.num_blocks(), scorer.num_pdfs());
    const std::vector<ListedPath> old_paths = all_paths(old);
    for (const Lattice* lattice : {&first, &second}) {
      for (int i = 0; const ListedPath& path : all_paths(*lattice)) {
        const ListedPath& old_path = old_paths[i++];
        double cost = old_scale * old_path.acoustic_cost;
        for (int t = 0; const TransitionId id : path.alignment) {
          needed(t / kBlockFrames, to_int(transitions.pdf(id))) = 1;
          cost -= scores(t++, to_int(transitions.pdf(id)));
        }
        EXPECT_NEAR(path.acoustic_cost, cost, 1e-4);
        EXPECT_EQ(path.graph_cost, old_path.graph_cost);
        EXPECT_EQ(path.words, old_path.words);
      }
    }
    EXPECT_EQ(scorer.requests(), needed);
  }
}

TEST(Rescore, RefusesLatticesOfAnotherLengthOrModel) {
  Random random(6);
  const SmallSystem system = small_system(random);
  const Transitions& transitions = system.model.transitions;
  const Alignment good =
      random_alignment(system.tree, transitions, {PhoneId{2}, PhoneId{1}, PhoneId{3}}, random);
  ListedScorer scorer(Matrix(static_cast<int>(good.size()), transitions.num_pdfs()));
  const auto run = [&](const Alignment& ids) {
    return rescored(lattice_of_alignment(ids), transitions, scorer);
  };
  EXPECT_EQ(run(good).transitions, good);

  EXPECT_THROW(run({good.begin(), good.end() - 1}), UtteranceError);
  EXPECT_THROW(rescored(Lattice{}, transitions, scorer), UtteranceError);
  Alignment beyond = good;
  beyond.back() = TransitionId{transitions.num_ids() + 1};
  EXPECT_THAT([&] { run(beyond); }, FailsWith("another model"));
  const Alignment backwards(good.rbegin(), good.rend());
  EXPECT_THAT([&] { run(backwards); }, FailsWith("out of place"));
}

}  // namespace
}  // namespace quorum::test
