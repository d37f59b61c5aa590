// The joint-sequence model of Bisani and Ney (2008): an n-gram model of graphones, each of which
// is a letter with the phones that it makes.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "graph/letter_alignment.h"
#include "graph/ngram_model.h"

namespace quorum {

struct AlignedEntry {
  LexiconEntry entry;
  PhoneCounts counts;  ///< Empty if it could not be aligned.
};

class G2pGuesser {
 public:
  explicit G2pGuesser(std::span<const AlignedEntry> lexicon);

  /// The likeliest phones that `is_allowed`. Empty if there are none, or if the word has a digit
  /// or a letter that the lexicon lacks even without its accent.
  std::vector<std::string> guess(std::string_view word,
                                 const std::function<bool(const std::string&)>& is_allowed) const;

 private:
  struct Graphone {
    WordId id;
    std::vector<std::string> phones;
  };

  std::unordered_map<std::string, std::vector<Graphone>> by_letter_;
  NgramModel ngrams_;
};

}  // namespace quorum
