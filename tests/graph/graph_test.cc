#include "graph/graph.h"

#include "graph/paths.h"

namespace quorum::test {
namespace {

TEST(GraphFiles, SurviveBothFormats) {
  Random random(1);
  for (int i = 0; i < 20; ++i) {
    Graph graph = random_acceptor(random, true);
    graph.start = i % 3;
    for (const Format format : {Format::kBinary, Format::kText}) {
      EXPECT_EQ(serialise(parse<Graph>(serialise(graph, format))), serialise(graph));
    }
  }
}

TEST(GraphFiles, RefuseEveryTruncation) {
  Random random(2);
  const std::string bytes = serialise(random_acceptor(random, true));
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(parse<Graph>(bytes.substr(0, size)), Error) << size;
  }
}

TEST(GraphFiles, RefuseWhatASearchCouldNotFollow) {
  const auto reading = [](Graph::Arc arc) {
    return [arc] {
      Graph graph;
      graph.arcs.push_back(arc);
      end_state(graph, 0);
      parse<Graph>(serialise(graph));
    };
  };
  EXPECT_THAT(reading({1, 1, 0, 1}), FailsWith("does not exist"));
  EXPECT_THAT(reading({-1, 1, 0, 0}), FailsWith("negative label"));
  EXPECT_THAT(reading({1, 1, std::nanf(""), 0}), FailsWith("cost of nan"));
  EXPECT_THAT([] { parse<Graph>("0 1 a b\n1\n"); }, FailsWith("numeric labels"));
}

TEST(GraphFiles, DoNotTrustAHugeCount) {
  std::string bytes = serialise(parse<Graph>("0 0 1 1\n0\n"));
  bytes[bytes.size() - sizeof(Graph::Arc) - 2] = 0x7F;  // High in the state's number of arcs.
  EXPECT_THAT([&] { parse<Graph>(bytes); }, FailsWith("truncated"));
}

}  // namespace
}  // namespace quorum::test
