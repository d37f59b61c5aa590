// A lexicon for just the words of some texts.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "graph/g2p.h"

namespace quorum {

using WordCounts = std::map<std::string, std::int64_t>;

/// Counts the words of a data directory's `text`, or of a file of plain text.
void count_words(const std::string& source, WordCounts& counts);

/// Writes every word that can be pronounced, and warns of the others. The guesses also go to
/// `guesses_file`, if it is named, with the commonest first.
void make_lexicon(const WordCounts& counts, const G2pModel& model, const std::string& lexicon_file,
                  const std::string& guesses_file);

}  // namespace quorum
