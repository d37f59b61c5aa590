#include "lattice/posteriors.h"

#include <map>

#include "support/files.h"
#include "support/lattices.h"
#include "support/models.h"

namespace quorum::test {
namespace {

using WeightsByFrameAndId = std::map<std::pair<int, int>, double>;

template <Id T>
void expect_frame_weights(const Ragged<Weighted<T>>& frames, const WeightsByFrameAndId& expected) {
  ASSERT_EQ(frames.values().size(), expected.size());
  for (int t = 0; t < frames.size(); ++t) {
    EXPECT_TRUE(std::ranges::is_sorted(frames[t], {}, &Weighted<T>::id));
    for (const Weighted<T>& entry : frames[t]) {
      EXPECT_NEAR(entry.weight, expected.at({t, to_int(entry.id)}), 1e-6);
    }
  }
}

TEST(LatticePosteriors, EqualASumOverAllPaths) {
  Random random(3);
  const Transitions transitions = small_system(random).model.transitions;
  const Scales scales{.acoustic = 0.1F};
  for (int trial = 0; trial < 50; ++trial) {
    const Lattice lattice =
        random_lattice(random, {.num_transition_ids = transitions.num_ids(), .most_frames = 20});
    const std::vector<ListedPath> paths = all_paths(lattice);
    double total = 0;
    for (const ListedPath& path : paths) total += std::exp(-path.cost(scales));
    WeightsByFrameAndId by_transition, by_pdf;
    for (const ListedPath& path : paths) {
      for (int t = 0; const TransitionId id : path.alignment) {
        by_transition[{t, to_int(id)}] += std::exp(-path.cost(scales)) / total;
        by_pdf[{t++, to_int(transitions.pdf(id))}] += std::exp(-path.cost(scales)) / total;
      }
    }

    const ArcWeights arcs{&lattice, arc_posteriors(lattice, scales).posteriors};
    EXPECT_EQ(sum_by_transition(arcs).size(), paths[0].alignment.size());
    expect_frame_weights(sum_by_transition(arcs), by_transition);
    expect_frame_weights(sum_by_pdf({&arcs, 1}, transitions), by_pdf);
  }
}

TEST(LatticePosteriors, CancelAcrossLatticesBeforeSmallOnesAreDropped) {
  Random random(4);
  const Transitions transitions = small_system(random).model.transitions;
  const int last = transitions.num_ids();
  const Lattice first = lattice_from_text("0 1 1 0,0,1_1\n1\n");
  const Lattice second = lattice_from_text(fmt::format("0 1 1 0,0,1_{}\n1\n", last));
  const std::vector<ArcWeights> both{{&first, {1, 1}}, {&second, {-0.995, -0.995}}};
  const int pdf = to_int(transitions.pdf(TransitionId{1}));

  WeightsByFrameAndId expected{{{1, pdf}, 1},
                               {{1, to_int(transitions.pdf(TransitionId{last}))}, -0.995}};
  expect_frame_weights(sum_by_pdf(both, transitions, 0.01), expected);
  expected[{0, pdf}] = 0.005;
  expect_frame_weights(sum_by_pdf(both, transitions), expected);
}

TEST(LatticePosteriors, RefuseBadLattices) {
  EXPECT_THROW(arc_posteriors(Lattice{}, Scales{}), UtteranceError);
  const Lattice uneven = lattice_from_text("0 1 1 0,0,1\n0 1 2 0,0,1_1\n1\n");
  EXPECT_THROW(sum_by_transition({&uneven, {0.5, 0.5, 1}}), UtteranceError);
  const Lattice damaged = lattice_from_text("0 1 1 0,0,2000000000\n1\n");
  const ArcWeights arcs{&damaged, {1, 1}};
  EXPECT_THAT([&] { sum_by_transition(arcs); }, FailsWith("damaged"));
}

}  // namespace
}  // namespace quorum::test
