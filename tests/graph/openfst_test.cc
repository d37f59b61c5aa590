// Each algorithm that OpenFst also has, against OpenFst's; and the files that OpenFst reads for us.
#include "graph/compose.h"
#include "graph/determinize.h"
#include "graph/minimize.h"
#include "graph/paths.h"
#include "support/openfst/peer.h"

namespace quorum::test {
namespace {

constexpr auto kLog = PeerFst::Semiring::kLog;

PeerFst to_peer(const Graph& graph, PeerFst::Semiring semiring = PeerFst::Semiring::kTropical) {
  return PeerFst(serialise(graph), semiring);
}

void expect_equivalent(const Graph& ours, const PeerFst& peer, Sum sum = Sum::kAllPaths) {
  const auto theirs = parse<Graph>(peer.bytes());
  expect_same_relation(relation_of(ours, 5, sum), relation_of(theirs, 5, sum));
}

/// Each input label has its own output, which is sometimes epsilon. It is trimmed, and not empty.
Graph random_transducer(Random& random, bool cyclic) {
  Graph graph;
  while (graph.num_states() == 0) graph = trim(random_acceptor(random, cyclic));
  for (Graph::Arc& arc : graph.arcs.values()) arc.output = arc.input == 2 ? 0 : arc.input;
  return graph;
}

TEST(AgainstOpenFst, Composition) {
  Random random(11);
  for (int i = 0; i < 100; ++i) {
    Graph left = random_transducer(random, false);
    const Graph right = random_acceptor(random, false);
    sort_arcs(left, &Graph::Arc::output);
    const Graph ours = compose(left, right);
    const PeerFst theirs = to_peer(left).composed_with(to_peer(right));
    if (ours.num_states() > 0) {
      expect_equivalent(ours, theirs);
    } else {
      EXPECT_THAT([&] { parse<Graph>(theirs.bytes()); }, FailsWith("empty"));
    }
  }
}

TEST(AgainstOpenFst, Determinisation) {
  Random random(12);
  for (int i = 0; i < 100; ++i) {
    const Graph graph = random_transducer(random, false);
    expect_equivalent(determinize_graph(graph), to_peer(graph, kLog).determinized());
  }
}

TEST(AgainstOpenFst, Minimisation) {
  Random random(13);
  for (int i = 0; i < 100; ++i) {
    const Graph graph = determinize_graph(random_transducer(random, false));
    PeerFst theirs = to_peer(graph);
    theirs.minimize();
    expect_equivalent(minimize(graph), theirs);
    EXPECT_EQ(minimize(graph).num_states(), parse<Graph>(theirs.bytes()).num_states());
  }
}

TEST(AgainstOpenFst, TrimmingAndSorting) {
  Random random(14);
  for (int i = 0; i < 100; ++i) {
    Graph graph = random_acceptor(random, true);
    if (trim(graph).num_states() == 0) continue;
    PeerFst theirs = to_peer(graph);
    theirs.sort_by_output();
    sort_arcs(graph, &Graph::Arc::output);
    EXPECT_TRUE(std::ranges::equal(graph.arcs.values(), parse<Graph>(theirs.bytes()).arcs.values(),
                                   {}, &Graph::Arc::output, &Graph::Arc::output));
    theirs.trim();
    expect_equivalent(trim(graph), theirs);
    EXPECT_EQ(trim(graph).num_states(), parse<Graph>(theirs.bytes()).num_states());
  }
}

TEST(AgainstOpenFst, CyclesOfEpsilons) {
  Random random(15);
  int num_cyclic = 0;
  for (int i = 0; i < 100; ++i) {
    Graph graph = random_acceptor(random, true);
    for (Graph::Arc& arc : graph.arcs.values()) arc.input /= 2;
    num_cyclic += has_input_epsilon_cycle(graph);
    EXPECT_EQ(has_input_epsilon_cycle(graph), to_peer(graph).has_input_epsilon_cycle());
  }
  EXPECT_GT(num_cyclic, 10);
  EXPECT_LT(num_cyclic, 90);
}

TEST(AgainstOpenFst, EveryTypeOfFileGivesTheSameGraph) {
  Random random(16);
  const Graph graph = random_acceptor(random, true);
  for (const char* type : {"vector", "const", "edit", "compact_acceptor"}) {
    for (const auto semiring : {PeerFst::Semiring::kTropical, kLog}) {
      EXPECT_EQ(serialise(parse<Graph>(to_peer(graph, semiring).bytes(type))), serialise(graph))
          << type;
    }
  }
}

TEST(AgainstOpenFst, DamageToAnyTypeIsAnErrorAtWorst) {
  Random random(17);
  const Graph graph = random_acceptor(random, true, 3);
  for (const char* type : {"const", "compact_acceptor"}) {
    const std::string bytes = to_peer(graph, kLog).bytes(type);
    int num_refused = 0;
    for (std::size_t i = 3; i < bytes.size(); i += 4) {
      EXPECT_THROW(parse<Graph>(bytes.substr(0, i)), Error) << type << " cut at " << i;
      std::string damaged = bytes;
      damaged[i] = 0x7F;
      try {
        parse<Graph>(damaged);
      } catch (const Error&) {
        ++num_refused;
      }
    }
    EXPECT_GT(num_refused, 5);
  }
}

}  // namespace
}  // namespace quorum::test
