#pragma once

#include <cstdint>
#include <vector>

#include "base/ragged.h"
#include "io/serial.h"

namespace quorum {

/// A weighted transducer in flat arrays: a lexicon, a grammar, HCLG or one utterance's training
/// graph. On disk it is an OpenFst `vector` or `const` FST with standard arcs.
struct Graph {
  static constexpr bool kUnmarked = true;

  /// Laid out as OpenFst stores it. Label 0 is epsilon. In a graph to search, `input` is a
  /// transition id and `output` a word.
  struct Arc {
    std::int32_t input, output;
    float cost;
    std::int32_t to;
  };

  std::int32_t start = 0;
  Ragged<Arc> arcs;                ///< A row for each state.
  std::vector<float> final_costs;  ///< kInfiniteCost where a state is not final.

  int num_states() const { return arcs.size(); }

  /// Checks that every arc leads to a state, and that no label is negative and no cost NaN.
  static Graph read(Reader& reader);
  void write(Writer& writer) const;
};

}  // namespace quorum
