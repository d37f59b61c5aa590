#include "graph/graph.h"

#include <algorithm>
#include <cmath>

#include "base/log_math.h"
#include "base/text.h"

namespace quorum {
namespace {

constexpr std::string_view kFstMagic = "\xD6\xFD\xB2\x7E";
constexpr std::int32_t kHasInputSymbols = 1, kHasOutputSymbols = 2, kIsAligned = 4;
constexpr std::int64_t kUnknownCount = -1;

/// A state as a `const` FST stores it.
struct StoredState {
  float final_cost;
  std::uint32_t first_arc, num_arcs, num_input_epsilons, num_output_epsilons;
};

std::string read_fst_string(Input& input) {
  const std::vector<char> bytes = input.read_array<char>(input.read_raw<std::int32_t>());
  return {bytes.begin(), bytes.end()};
}

void write_fst_string(Output& output, std::string_view text) {
  output.write_raw(static_cast<std::int32_t>(text.size()));
  output.write(text);
}

void skip_symbol_table(Input& input) {
  input.read_raw<std::int32_t>();  // Its magic number, its name and its next free key.
  read_fst_string(input);
  input.read_raw<std::int64_t>();
  for (auto left = input.read_raw<std::int64_t>(); left > 0; --left) {
    read_fst_string(input);
    input.read_raw<std::int64_t>();
  }
}

/// Reads one state's arcs in bounded pieces, so that a damaged count allocates nothing.
void read_arc_row(Input& input, std::int64_t count, Graph& graph) {
  constexpr std::int64_t kPiece = 1024;
  if (count < 0) input.reject("a state with {} arcs; the FST is damaged", count);
  Graph::Arc piece[kPiece];
  for (; count > 0; count -= kPiece) {
    const std::size_t size = std::min(count, kPiece) * sizeof(Graph::Arc);
    const std::string_view bytes = input.look_ahead(size);
    if (bytes.size() < size) input.reject("the FST ends early; is it truncated?");
    std::memcpy(piece, bytes.data(), size);
    input.skip(size);
    for (std::int64_t i = 0; i < std::min(count, kPiece); ++i) graph.arcs.push_back(piece[i]);
  }
  graph.arcs.end_row();
}

void read_vector_states(Input& input, std::int64_t num_states, Graph& graph) {
  while (num_states == kUnknownCount ? !input.at_end() : graph.num_states() < num_states) {
    graph.final_costs.push_back(input.read_raw<float>());
    read_arc_row(input, input.read_raw<std::int64_t>(), graph);
  }
}

void read_const_states(Input& input, std::int64_t num_states, bool aligned, Graph& graph) {
  const auto skip_padding = [&] {
    while (aligned && input.position() % 16 != 0) input.read_raw<char>();
  };
  skip_padding();
  const std::vector<StoredState> states = input.read_array<StoredState>(num_states);
  skip_padding();
  for (const StoredState& state : states) {
    if (state.first_arc != graph.arcs.values().size()) input.reject("the FST is damaged");
    graph.final_costs.push_back(state.final_cost);
    read_arc_row(input, state.num_arcs, graph);
  }
}

Graph read_binary_graph(Input& input) {
  const std::string type = read_fst_string(input);
  const std::string arc_type = read_fst_string(input);
  if ((type != "vector" && type != "const") || arc_type != "standard") {
    input.reject("a '{}' FST with '{}' arcs; only vector and const FSTs of standard arcs are read",
                 excerpt(type), excerpt(arc_type));
  }
  const auto version = input.read_raw<std::int32_t>();
  const auto flags = input.read_raw<std::int32_t>();
  input.read_raw<std::uint64_t>();  // Properties.
  const auto start = input.read_raw<std::int64_t>();
  const auto num_states = input.read_raw<std::int64_t>();
  const auto num_arcs = input.read_raw<std::int64_t>();
  if (flags & kHasInputSymbols) skip_symbol_table(input);
  if (flags & kHasOutputSymbols) skip_symbol_table(input);

  Graph graph;
  graph.start = static_cast<std::int32_t>(std::clamp<std::int64_t>(start, -1, INT32_MAX));
  const auto trusted = [](std::int64_t count) { return count > 0 && count < 1 << 23 ? count : 0; };
  graph.arcs.reserve(trusted(num_states), trusted(num_arcs));
  graph.final_costs.reserve(trusted(num_states));
  if (type == "vector") {
    read_vector_states(input, num_states, graph);
  } else {
    read_const_states(input, num_states, version == 1 || (flags & kIsAligned), graph);
  }
  return graph;
}

/// Lines of `from to input output [cost]` or `state [cost]`, up to an empty line.
Graph read_text_graph(Input& input) {
  // Unused numbers take memory too, so a short text may not have a huge one.
  constexpr int kMostUnusedStates = 100'000;
  Graph graph;
  std::vector<std::pair<int, Graph::Arc>> arcs;
  std::vector<std::pair<int, float>> finals;
  int highest = -1;
  for (bool first = true; !input.at_end(); first = false) {
    const std::string_view line = input.read_line();
    const std::vector<std::string_view> fields = split_words(line);
    if (fields.empty() && first) continue;  // In a table, the rest of the key's line.
    if (fields.empty()) break;
    const auto field = [&]<class T>(std::size_t i, T absent) {
      const std::optional<T> value = i < fields.size() ? parse_number<T>(fields[i]) : absent;
      if (!value || fields.size() == 3 || fields.size() > 5) {
        input.reject("expected an FST, binary or as text with numeric labels, but found '{}'",
                     excerpt(line));
      }
      return *value;
    };
    const auto state = [&](std::size_t i) {
      const int number = field(i, 0);
      if (number < 0) input.reject("state {} is out of range", number);
      if (highest < 0) graph.start = number;
      highest = std::max(highest, number);
      return number;
    };
    const int from = state(0);
    if (fields.size() <= 2) {
      finals.emplace_back(from, field(1, 0.0F));
    } else {
      arcs.emplace_back(from, Graph::Arc{field(2, 0), field(3, 0), field(4, 0.0F), state(1)});
    }
  }
  if (highest > 2 * std::ssize(arcs) + std::ssize(finals) + kMostUnusedStates) {
    input.reject("state {} is out of range for an FST of {} arcs", highest, arcs.size());
  }
  graph.final_costs.assign(highest + 1, kInfiniteCost);
  for (const auto& [state, cost] : finals) graph.final_costs[state] = cost;
  graph.arcs = Ragged<Graph::Arc>::grouped(
      static_cast<int>(graph.final_costs.size()), arcs, [](const auto& arc) { return arc.first; },
      [](const auto& arc) { return arc.second; });
  return graph;
}

void check_graph(const Graph& graph, const Input& input) {
  const auto is_state = [&](int state) { return state >= 0 && state < graph.num_states(); };
  const auto check_cost = [&](float cost) {
    if (std::isnan(cost) || cost == -kInfiniteCost) input.reject("the FST has a cost of {}", cost);
  };
  if (!is_state(graph.start)) input.reject("the FST is empty, or has no start state");
  for (const float cost : graph.final_costs) check_cost(cost);
  for (const Graph::Arc& arc : graph.arcs.values()) {
    if (!is_state(arc.to)) input.reject("an arc leads to state {}, which does not exist", arc.to);
    if (arc.input < 0 || arc.output < 0) input.reject("an arc has a negative label");
    check_cost(arc.cost);
  }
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

Graph Graph::read(Reader& reader) {
  Input& input = reader.input();
  Graph graph = input.accept(kFstMagic) ? read_binary_graph(input) : read_text_graph(input);
  check_graph(graph, input);
  return graph;
}

void Graph::write(Writer& writer) const {
  Output& output = writer.output();
  if (!writer.binary()) return write_text_graph(*this, output);
  output.write(kFstMagic);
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
