#include "graph/graph.h"

#include "base/log_math.h"

// Graph::read() is in labelled_graph.cc, so that a program that only writes needs no OpenFst.

namespace quorum {
namespace {

void write_fst_string(Output& output, std::string_view text) {
  output.write_raw(static_cast<std::int32_t>(text.size()));
  output.write(text);
}

/// OpenFst's property bits. Composition needs to know on which side the arcs are sorted.
std::uint64_t fst_properties(const Graph& graph) {
  constexpr std::uint64_t kExpandedAndMutable = 3, kInputSorted = 1 << 28, kOutputSorted = 1 << 30;
  std::uint64_t properties = kExpandedAndMutable | kInputSorted | kOutputSorted;
  for (int state = 0; state < graph.num_states(); ++state) {
    const auto arcs = graph.arcs[state];
    for (std::size_t i = 1; i < arcs.size(); ++i) {
      if (arcs[i].input < arcs[i - 1].input) properties &= ~kInputSorted;
      if (arcs[i].output < arcs[i - 1].output) properties &= ~kOutputSorted;
    }
  }
  return properties;
}

void write_text_graph(const Graph& graph, Output& output) {
  const auto write_state = [&](int state) {
    for (const Graph::Arc& arc : graph.arcs[state]) {
      output.print("{}\t{}\t{}\t{}\t{}\n", state, arc.to, arc.input, arc.output, arc.cost);
    }
    const float cost = graph.final_costs[state];
    if (cost != kInfiniteCost) output.print("{}\t{}\n", state, cost);
  };
  output.write("\n");
  if (graph.num_states() > 0) write_state(graph.start);
  for (int state = 0; state < graph.num_states(); ++state) {
    if (state != graph.start) write_state(state);
  }
  output.write("\n");
}

}  // namespace

void Graph::write(Writer& writer) const {
  Output& output = writer.output();
  if (!writer.binary()) return write_text_graph(*this, output);
  output.write("\xD6\xFD\xB2\x7E");  // OpenFst's magic number.
  write_fst_string(output, "vector");
  write_fst_string(output, "standard");
  output.write_raw<std::int32_t>(2);  // The version, and then no flags.
  output.write_raw<std::int32_t>(0);
  output.write_raw(fst_properties(*this));
  output.write_raw<std::int64_t>(num_states() > 0 ? start : -1);
  output.write_raw<std::int64_t>(num_states());
  output.write_raw<std::int64_t>(std::ssize(arcs.values()));
  for (int state = 0; state < num_states(); ++state) {
    output.write_raw(final_costs[state]);
    output.write_raw<std::int64_t>(std::ssize(arcs[state]));
    output.write_array(arcs[state]);
  }
}

}  // namespace quorum
