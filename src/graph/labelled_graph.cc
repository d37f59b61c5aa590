#include "graph/labelled_graph.h"

#include <sys/mman.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "base/log_math.h"
#include "graph/foreign_fst.h"

namespace quorum {
namespace {

using namespace std::string_view_literals;

/// A state as a `const` FST stores it.
struct StoredState {
  float final_cost;
  std::uint32_t first_arc, num_arcs, num_input_epsilons, num_output_epsilons;
};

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
  constexpr std::int64_t kUnknownCount = -1;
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

std::int32_t read_start_state(Input& input) {
  const auto start = input.read_raw<std::int64_t>();
  return static_cast<std::int32_t>(std::clamp<std::int64_t>(start, -1, INT32_MAX));
}

/// Filling a large array takes far fewer page faults if it is asked for in huge pages beforehand.
void expect_huge_pages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = 2 << 20;
  if (std::align(kHugePage, kHugePage, first, size) != nullptr) {
    madvise(first, size / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
#endif
}

/// Decoding graphs are large, and of two types whose arcs are laid out as ours. Without symbol
/// tables those are read straight into the arrays. Consumes nothing of any other FST.
std::optional<Graph> read_flat_fst(Input& input) {
  constexpr auto kVector = "\xD6\xFD\xB2\x7E\6\0\0\0vector\10\0\0\0standard"sv;
  constexpr auto kConst = "\xD6\xFD\xB2\x7E\5\0\0\0const\10\0\0\0standard"sv;
  constexpr int kHasSymbols = 3, kIsAligned = 4;
  const std::string_view header = input.look_ahead(64);
  const bool is_vector = header.starts_with(kVector);
  const std::string_view kind = is_vector ? kVector : kConst;
  const std::size_t flags_at = kind.size() + sizeof(std::int32_t);
  if (!header.starts_with(kind) || (header.size() > flags_at && (header[flags_at] & kHasSymbols))) {
    return std::nullopt;
  }
  input.skip(kind.size());
  const auto version = input.read_raw<std::int32_t>();
  const auto flags = input.read_raw<std::int32_t>();
  input.read_raw<std::uint64_t>();  // Properties.
  Graph graph{.start = read_start_state(input)};
  const auto num_states = input.read_raw<std::int64_t>();
  const auto num_arcs = input.read_raw<std::int64_t>();

  const auto trusted = [](std::int64_t count) { return count > 0 && count < 1 << 23 ? count : 0; };
  graph.arcs.reserve(trusted(num_states), trusted(num_arcs));
  graph.final_costs.reserve(trusted(num_states));
  expect_huge_pages(graph.arcs.values().data(), trusted(num_arcs) * sizeof(Graph::Arc));
  if (is_vector) {
    read_vector_states(input, num_states, graph);
  } else {
    read_const_states(input, num_states, version == 1 || (flags & kIsAligned), graph);
  }
  return graph;
}

LabelNames read_label_names(Input& input) {
  LabelNames names;
  for (auto left = input.read_raw<std::int64_t>(); left > 0; --left) {
    const auto label = input.read_raw<std::int32_t>();
    const std::vector<char> name = input.read_array<char>(input.read_raw<std::int32_t>());
    names.emplace_back(label, std::string(name.begin(), name.end()));
  }
  return names;
}

GraphLabels read_stamp(Input& input) {
  if (!input.accept(kStampMark)) return {};
  if (const auto version = input.read_raw<std::int32_t>(); version != kStampVersion) {
    input.reject("its stamp has version {}, and this release reads version {}; upgrade Quorum",
                 version, kStampVersion);
  }
  return {read_label_names(input), read_label_names(input), input.read_raw<std::uint64_t>()};
}

LabelledGraph read_with_openfst(Input& input) {
  const bool is_text = !input.look_ahead(4).starts_with("\xD6\xFD\xB2\x7E");
  Input unpacked = is_text ? unpack_foreign_text(input) : unpack_foreign_binary(input);
  Graph graph{.start = read_start_state(unpacked)};
  read_vector_states(unpacked, unpacked.read_raw<std::int64_t>(), graph);
  return {std::move(graph),
          {read_label_names(unpacked), read_label_names(unpacked)},
          is_text ? LabelledGraph::Form::kText : LabelledGraph::Form::kOtherBinary};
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

}  // namespace

LabelledGraph read_labelled_graph(Input& input) {
  std::optional<Graph> flat = read_flat_fst(input);
  LabelledGraph result =
      flat ? LabelledGraph{std::move(*flat), read_stamp(input)} : read_with_openfst(input);
  check_graph(result.graph, input);
  return result;
}

Graph Graph::read(Reader& reader) {
  LabelledGraph found = read_labelled_graph(reader.input());
  if (found.is_text_with_names()) {
    reader.reject("this FST needs numeric labels here; number them with fstcompile");
  }
  return std::move(found.graph);
}

}  // namespace quorum
