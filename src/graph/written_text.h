// Text as people write it, turned into sentences in a lexicon's spelling.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "base/ragged.h"
#include "io/symbol_table.h"

namespace quorum {

/// Finds a lexicon's words whatever their case. Refers to `words`.
class LexiconSpelling {
 public:
  explicit LexiconSpelling(const SymbolTable& words);

  /// The word as the lexicon has it.
  std::optional<std::string_view> find(std::string_view word) const;
  /// That, or else the word in the case that most of the lexicon is in.
  std::string respell(std::string_view word) const;

 private:
  const SymbolTable& words_;
  std::unordered_map<std::string, int> by_folded_word_;
  bool is_upper_case_ = false;
};

struct WrittenText {
  /// Whether each line is a sentence, or punctuation decides where the text has any.
  enum class Layout { kLines, kProse };

  std::string name;
  SymbolTable words;  ///< Those that occur, whether or not the lexicon has them.
  Ragged<int> sentences;

  /// Reads a file, or a data directory's transcripts. A token that the lexicon has stays as it is.
  /// The others lose their punctuation, and numerals are spelled out in `language`.
  static WrittenText read(const std::string& source, Layout layout, const LexiconSpelling& spelling,
                          const std::string& language);

  /// With the numbers that the words have in `table`, and 0 for those that it lacks.
  Ragged<int> numbered_by(const SymbolTable& table) const;
};

}  // namespace quorum
