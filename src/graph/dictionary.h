// The half of a lang directory that can change without training: its words and their sounds.
#pragma once

#include <string>
#include <vector>

#include "graph/lang.h"
#include "graph/lexicon.h"

namespace quorum {

struct Dictionary {
  std::vector<LexiconEntry> entries;  ///< As sort_lexicon() leaves them. One is for the OOV word.
  SymbolTable words;                  ///< Those of the entries, and the reserved ones.
  std::string oov_word;
  /// The model's phones by number, from `<eps>` on, without the disambiguation symbols.
  std::vector<std::string> phones;
  bool position_dependent = true;
  PhoneId optional_silence{};
  float silence_probability = 0.5F;

  /// Recovers the entries from L.fst, the one file that has their probabilities.
  static Dictionary read(const Lang& lang);

  /// Writes words.txt, phones.txt, both lexicon FSTs, and the lists that go with them.
  /// Each phone of the entries must be one of the model's.
  void write(const Lang& lang) const;
};

}  // namespace quorum
