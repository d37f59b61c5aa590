#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/log_math.h"
#include "base/text.h"
#include "lattice/builder.h"
#include "lattice/fst_layout.h"

namespace quorum {
namespace {

using namespace fst_layout;

/// Infinite costs are how OpenFst spells "no arc" and "not final".
bool is_possible(const Input& input, StoredCosts costs) {
  if (std::isfinite(costs.graph) && std::isfinite(costs.acoustic)) return true;
  if (!(costs.graph > -kInfiniteCost && costs.acoustic > -kInfiniteCost)) {
    input.reject("a lattice has the costs {},{}", costs.graph, costs.acoustic);
  }
  return false;
}

std::string read_type_name(Input& input) {
  const auto length = input.read_raw<std::int32_t>();
  if (length > 100) input.reject("the lattice's header is damaged");
  const std::vector<char> name = input.read_array<char>(length);
  return {name.begin(), name.end()};
}

/// Appends a counted string. It goes in pieces, so that a damaged count cannot exhaust memory.
void read_frames(Input& input, std::vector<TransitionId>& transitions) {
  int count = input.read_raw<std::int32_t>();
  if (count < 0) input.reject("a lattice arc of {} frames; the data is damaged", count);
  while (count > 0) {
    const int piece = std::min(count, 1 << 14);
    const std::size_t size = piece * sizeof(TransitionId);
    const std::string_view bytes = input.look_ahead(size);
    if (bytes.size() < size) input.reject("the data ends early; is it truncated?");
    transitions.resize(transitions.size() + piece);
    std::memcpy(&*(transitions.end() - piece), bytes.data(), size);
    input.skip(size);
    count -= piece;
  }
}

Lattice finish_reading(const Input& input, Lattice lattice, int start, int end) {
  std::int32_t least_id = 1, least_word = 0;
  for (const TransitionId id : lattice.transitions) least_id = std::min(least_id, to_int(id));
  for (const auto& arc : lattice.arcs.values()) least_word = std::min(least_word, to_int(arc.word));
  if (least_id < 1) input.reject("a lattice has the transition id {}", least_id);
  if (least_word < 0) input.reject("a lattice has the word id {}", least_word);
  try {
    return sort_and_trim(std::move(lattice), start, end);
  } catch (const Error& error) {
    input.reject("{}", error.what());
  }
}

Lattice read_binary_lattice(Input& input) {
  const std::string layout = read_type_name(input);
  const std::string arc_type = read_type_name(input);
  const bool compact = arc_type == kCompactArcs;
  if (layout != kFstLayout || (!compact && arc_type != kStateLevelArcs)) {
    input.reject("expected a lattice, found a {} FST with {} arcs", excerpt(layout),
                 excerpt(arc_type));
  }
  const auto header = input.read_raw<StoredHeader>();
  if (header.symbol_tables != 0) input.reject("lattices with symbol tables are not supported");
  if (header.num_states < 0 || header.num_states >= INT32_MAX || header.start < -1 ||
      header.start >= header.num_states) {
    input.reject("the lattice's header is damaged");
  }
  const int end = static_cast<int>(header.num_states);

  Lattice lattice;
  const std::size_t likely_states = std::min(end, 1 << 16);
  lattice.arcs.reserve(likely_states + 1, 4 * likely_states);
  lattice.transitions.reserve((compact ? 96 : 2) * likely_states);
  std::uint32_t first = 0;
  const auto close_arc = [&](std::int32_t to, std::int32_t word, StoredCosts costs) {
    if (!is_possible(input, costs)) return lattice.transitions.resize(first);
    const auto last = static_cast<std::uint32_t>(lattice.transitions.size());
    lattice.arcs.push_back({to, WordId{word}, costs.graph, costs.acoustic, first, last - first});
    first = last;
  };
  for (int state = 0; state < end; ++state) {
    const auto final_costs = input.read_raw<StoredCosts>();
    if (compact) read_frames(input, lattice.transitions);
    close_arc(end, 0, final_costs);
    const auto num_arcs = input.read_raw<std::int64_t>();
    if (num_arcs < 0) input.reject("a state with {} arcs; the data is damaged", num_arcs);
    for (std::int64_t i = 0; i < num_arcs; ++i) {
      const auto arc = input.read_raw<StoredArc>();
      if (compact) {
        read_frames(input, lattice.transitions);
      } else if (arc.input != 0) {
        lattice.transitions.push_back(TransitionId{arc.input});
      }
      const auto to = input.read_raw<std::int32_t>();
      if (to < 0 || to >= end) input.reject("an arc leads to state {} of {}", to, end);
      close_arc(to, arc.output, arc.costs);
    }
    lattice.arcs.end_row();
  }
  lattice.arcs.end_row();
  if (header.start < 0) return {};
  return finish_reading(input, std::move(lattice), static_cast<int>(header.start), end);
}

/// Reads lines up to an empty one. The first line's state is the start.
class LatticeTextParser {
 public:
  explicit LatticeTextParser(Input& input) : input_(input) {}

  Lattice run() {
    line_ = input_.read_line();
    if (!trim(line_).empty()) reject();
    int start = -1;
    while (!trim(line_ = input_.read_line()).empty()) {
      const std::vector<std::string_view> fields = split_words(line_);
      if (start < 0) start = state(fields[0]);
      add_line(fields);
    }
    if (start < 0) return {};
    // Numbers may be huge and sparse, but their order is kept: it is usually topological.
    std::vector<int> used{start, kEnd};
    for (const TextArc& arc : arcs_) used.insert(used.end(), {arc.from, arc.arc.to});
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
    const auto rank = [&](int number) {
      return static_cast<int>(std::ranges::lower_bound(used, number) - used.begin());
    };
    for (TextArc& arc : arcs_) arc.arc.to = rank(arc.arc.to);
    Lattice lattice;
    lattice.arcs = Ragged<Lattice::Arc>::grouped(
        rank(kEnd) + 1, arcs_, [&](const TextArc& arc) { return rank(arc.from); },
        [](const TextArc& arc) { return arc.arc; });
    lattice.transitions = std::move(transitions_);
    return finish_reading(input_, std::move(lattice), rank(start), rank(kEnd));
  }

 private:
  static constexpr int kEnd = INT32_MAX;

  struct TextArc {
    int from;
    Lattice::Arc arc;
  };

  [[noreturn]] void reject() const {
    input_.reject("expected a line of a lattice, found '{}'", excerpt(trim(line_)));
  }

  template <class T>
  T number(std::string_view text) const {
    const std::optional<T> value = parse_number<T>(text);
    if (!value) reject();
    return *value;
  }

  int state(std::string_view text) const {
    const int value = number<int>(text);
    if (value < 0 || value == kEnd) reject();
    return value;
  }

  /// `graph,acoustic` or `graph,acoustic,id_id_id`.
  StoredCosts weight(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 2 && parts.size() != 3) reject();
    if (parts.size() == 3) {
      for (const std::string_view id : split(parts[2], '_')) {
        transitions_.push_back(TransitionId{number<int>(id)});
      }
    }
    return {number<float>(parts[0]), number<float>(parts[1])};
  }

  /// `state`, `from to word` or `from to id word`, and then perhaps a weight.
  void add_line(std::span<const std::string_view> fields) {
    const bool has_weight = fields.back().find(',') != std::string_view::npos;
    const std::size_t count = fields.size() - (has_weight ? 1 : 0);
    if (count != 1 && count != 3 && count != 4) reject();
    const auto first = static_cast<std::uint32_t>(transitions_.size());
    const int id = count == 4 ? number<int>(fields[2]) : 0;
    if (id != 0) transitions_.push_back(TransitionId{id});
    const StoredCosts costs = has_weight ? weight(fields.back()) : StoredCosts{};
    if (!is_possible(input_, costs)) return transitions_.resize(first);
    arcs_.push_back(
        {state(fields[0]),
         {count == 1 ? kEnd : state(fields[1]),
          count == 1 ? kNoWord : WordId{number<int>(fields[count - 1])}, costs.graph,
          costs.acoustic, first, static_cast<std::uint32_t>(transitions_.size()) - first}});
  }

  Input& input_;
  std::string_view line_;
  std::vector<TextArc> arcs_;
  std::vector<TransitionId> transitions_;
};

}  // namespace

Lattice Lattice::read(Reader& reader) {
  Input& input = reader.input();
  if (input.accept(kFstMagic)) return read_binary_lattice(input);
  if (reader.binary()) input.reject("expected a lattice, found another kind of binary object");
  if (input.at_end()) input.reject("the data ends early; is it truncated?");
  return LatticeTextParser(input).run();
}

}  // namespace quorum
