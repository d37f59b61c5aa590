// Reading a lang directory, ours or Kaldi's.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/ids.h"
#include "io/symbol_table.h"

namespace quorum {

inline constexpr std::string_view kSentenceStart = "<s>", kSentenceEnd = "</s>";
inline constexpr std::string_view kBackoffSymbol = "#0";

/// The symbols of words.txt that are not words.
constexpr bool is_reserved_word(std::string_view word) {
  return word == "<eps>" || word == kBackoffSymbol || word == kSentenceStart ||
         word == kSentenceEnd;
}

/// What language models call a word outside their vocabulary.
constexpr bool is_unknown_word_symbol(std::string_view word) {
  return word == "<unk>" || word == "<UNK>";
}

/// Each part is read when it is asked for.
class Lang {
 public:
  explicit Lang(std::string folder) : folder_(std::move(folder)) {}

  std::string path(std::string_view file) const { return folder_ + "/" + std::string(file); }

  SymbolTable words() const { return SymbolTable::read(path("words.txt")); }
  SymbolTable phones() const { return SymbolTable::read(path("phones.txt")); }
  WordId oov_word() const;
  PhoneId optional_silence() const;
  std::vector<PhoneId> disambiguation_symbols() const;

 private:
  std::string folder_;
};

}  // namespace quorum
