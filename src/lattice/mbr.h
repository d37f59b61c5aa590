// Minimum Bayes risk decoding, and the confusion network and confidences that come with it, by the
// edit-distance recursion of Xu, Povey, Mangu and Zhu.
#pragma once

#include <vector>

#include "lattice/confusion_network.h"
#include "lattice/lattice.h"

namespace quorum {

/// A word of a hypothesis. Times are in frames, and are means over the paths that agree on it.
struct DecodedWord {
  WordId word;
  float begin, end;
  float confidence;
};

struct MbrResult {
  /// They never overlap or run backwards.
  std::vector<DecodedWord> timed_words;
  /// A slot for each word, and one for each gap before, between and after them.
  ConfusionNetwork sausage;
  /// The expected number of word errors, or slightly more.
  double risk = 0;

  Words words() const;
  /// The sausage without the gaps that no path puts a word in.
  ConfusionNetwork network() const;
};

enum class MbrSearch { kKeepWords, kLowerRisk };

/// Aligns every path with the best one. With kLowerRisk it then changes the words for as long as
/// that lowers the risk. Times are those of the arcs, so align the words first if they matter.
///
/// Words are matched only with words nearby in time, so the cost is linear in the lattice.
MbrResult decode_mbr(const Lattice& lattice, Scales scales, MbrSearch search);

/// The same, starting from `words`. Unless they are the best path's their times are unknown, and
/// the first pass costs words x arcs.
MbrResult decode_mbr(const Lattice& lattice, Scales scales, MbrSearch search, const Words& words);

}  // namespace quorum
