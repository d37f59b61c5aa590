// Cutting a long recording and its script into pieces that belong together, at places where what
// was recognised agrees with the script: the anchors of Moreno and others (ICSLP 1998).
#pragma once

#include <span>
#include <vector>

#include "align/script.h"

namespace quorum {

struct WordMatch {
  int heard, written;  ///< Indices into the two sequences.

  bool operator==(const WordMatch&) const = default;
};

/// The words of the longest chain of trigrams that the sequences share, rising in both. Unlike an
/// edit distance, it loses nothing by a long passage that only one of them has.
std::vector<WordMatch> match_trigrams(std::span<const int> heard, std::span<const int> written);

/// The boundary before a word of the script.
struct ScriptCut {
  int word = 0, frame = 0;
};

struct Anchors {
  std::vector<ScriptCut> cuts;
  int num_words = 0;
  float misfit = 0;  ///< The mean over the frames of those words.
};

/// `heard` gives word types, as `types` does for the script.
Anchors find_anchors(std::span<const HeardWord> heard, std::span<const int> types);

}  // namespace quorum
