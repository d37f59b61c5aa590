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

/// Reads lines of `word [probability] phone...`, also in CMUdict's style.
/// The entries are sorted by word, and none is repeated.
std::vector<LexiconEntry> read_lexicon(const std::string& name);
std::vector<LexiconEntry> read_lexicon(const std::string& name, Problems& problems);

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
