#include "decode/aligner.h"

#include "graph/lexicon.h"
#include "support/files.h"
#include "support/listed_scorer.h"
#include "support/models.h"

namespace quorum::test {
namespace {

// Silence fits every frame best, so a search stays in it unless its beam holds all the words.
TEST(Aligner, WidensTheBeamFurtherOnlyForUtterancesOfMinutes) {
  const Scratch scratch;
  const Topology topology = small_topology(2);
  const ContextTree tree = ContextTree::monophone(topology);
  const Transitions transitions(tree, topology);
  const std::vector<Pronunciation> lexicon{{WordId{1}, {PhoneId{2}}}};
  const TrainingGraphParts parts(
      scratch.write("tree", serialise(tree)),
      scratch.write("L.fst", serialise(lexicon_graph(lexicon, {{PhoneId{1}}}))), transitions);
  const auto align = [&](int num_frames, float retry_beam) {
    Matrix scores(num_frames, transitions.num_pdfs());
    for (const Transitions::State& state : transitions.states()) {
      for (int t = 0; t < num_frames; ++t)
        scores(t, to_int(state.pdf)) = state.phone == PhoneId{1} ? 0 : -1;
    }
    ListedScorer scorer(std::move(scores));
    Aligner(parts, {.scales = {0, 0}, .beam = 10, .retry_beam = retry_beam})
        .align(Words(20, WordId{1}), scorer, 0);
  };
  EXPECT_THAT([&] { align(11'000, 40); }, FailsWith("even at beam 40"));
  EXPECT_THAT([&] { align(13'000, 0); }, FailsWith("even at beam 10"));
  EXPECT_NO_THROW(align(13'000, 40));
}

}  // namespace
}  // namespace quorum::test
