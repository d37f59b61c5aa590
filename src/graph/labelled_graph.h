// A graph as a file holds it, with whatever the file says about the meaning of its labels.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "graph/graph.h"

namespace quorum {

/// A stamp follows the last state of an FST, where OpenFst and Kaldi stop reading. It is this mark,
/// this version, and then the members of GraphLabels.
inline constexpr std::string_view kStampMark = "<QuorumLabels>";
inline constexpr std::int32_t kStampVersion = 1;

/// Labels and their names. Empty where a file gives none.
using LabelNames = std::vector<std::pair<std::int32_t, std::string>>;

/// From an FST's own symbol tables, or from the stamp that follows the FSTs that we write.
struct GraphLabels {
  LabelNames inputs, outputs;
  std::uint64_t model = 0;  ///< If the inputs are transition ids, their fingerprint; or else 0.
};

struct LabelledGraph {
  /// kFlat is a `vector` or `const` FST whose names, if it has any, are in a stamp.
  enum class Form { kFlat, kOtherBinary, kText };

  Graph graph;
  GraphLabels labels;
  Form form = Form::kFlat;

  bool is_text_with_names() const { return form == Form::kText && !labels.inputs.empty(); }
};

/// Reads an FST of any kind, and makes the checks that Graph::read() promises.
LabelledGraph read_labelled_graph(Input& input);

}  // namespace quorum
