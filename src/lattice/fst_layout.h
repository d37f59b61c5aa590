// Lattices on disk: OpenFst's `vector` layout, or its text form, with Kaldi's two kinds of arc.
// A compact arc has a word, two costs and a string of transition ids; a state-level arc has one
// transition id or none, a word and two costs.
#pragma once

#include <cstdint>
#include <string_view>

namespace quorum::fst_layout {

inline constexpr std::string_view kFstMagic = "\xD6\xFD\xB2\x7E";
inline constexpr std::string_view kFstLayout = "vector";
inline constexpr std::string_view kCompactArcs = "compactlattice44";
inline constexpr std::string_view kStateLevelArcs = "lattice4";

#pragma pack(push, 4)
/// What follows the magic number and the names of the layout and the arcs.
struct StoredHeader {
  std::int32_t version = 2;
  std::int32_t symbol_tables = 0;
  std::uint64_t properties = 3;  // Expanded and mutable; nothing else is claimed.
  std::int64_t start, num_states, num_arcs = 0;
};
#pragma pack(pop)

struct StoredCosts {
  float graph = 0, acoustic = 0;
};

struct StoredArc {
  std::int32_t input, output;
  StoredCosts costs;
};

}  // namespace quorum::fst_layout
