// A pronouncing dictionary as people write it, and the transducer L that is made from it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/ids.h"
#include "graph/graph.h"

namespace quorum {

class Problems;

struct LexiconEntry {
  std::string word;
  std::vector<std::string> phones;
  float probability = 1;
};

/// What becomes of a line with a word and no phones.
enum class BareWords { kRefuse, kKeep };

/// Reads lines of `word [probability] phone...`, and the other layouts in docs/graphs.md.
/// The entries are as sort_lexicon() leaves them.
std::vector<LexiconEntry> read_lexicon(const std::string& name,
                                       BareWords bare_words = BareWords::kRefuse);
std::vector<LexiconEntry> read_lexicon(const std::string& name, Problems& problems,
                                       BareWords bare_words = BareWords::kRefuse);

/// Sorts by word and phones. Of entries that agree in both, the first is kept.
void sort_lexicon(std::vector<LexiconEntry>& entries);

struct Pronunciation {
  WordId word;
  std::vector<PhoneId> phones;
  float cost = 0;
};

/// For each pronunciation, the k of the symbol #k that must follow it for a sequence of phones to
/// spell only one sequence of words, or 0 if it needs none.
std::vector<int> disambiguation_marks(std::span<const Pronunciation> pronunciations);

struct LexiconGraphOptions {
  /// May come before and after each word: a phone, and perhaps a disambiguation symbol.
  std::vector<PhoneId> silence;
  float silence_probability = 0.5F;
  /// The #0 of phones.txt and of words.txt, if the grammar's back-off arcs are to pass.
  std::optional<std::pair<PhoneId, WordId>> backoff;
};

/// L, from phones to words, with each word on its first phone and the arcs sorted by output.
Graph lexicon_graph(std::span<const Pronunciation> pronunciations,
                    const LexiconGraphOptions& options);

}  // namespace quorum
