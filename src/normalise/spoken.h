// What was probably said for a written text, in words that a lexicon may have.
#pragma once

#include <string>
#include <vector>

#include "normalise/normal_word.h"

namespace quorum {

/// The folded words without tags, with numerals spelled out in `language`, a code such as "en" or
/// "de". Unlike a normal form it keeps fillers, contractions and spellings. In English it also
/// reads symbols, money, years, ordinals and times. Each numeral gets its commonest reading.
/// The language "none" leaves numerals as they are.
NormalWords spoken_words(WrittenTokens written, const std::string& language = "en");

/// A word, or a numeral with every way of reading it. The commonest comes first.
struct SpokenPhrase {
  int begin = 0, end = 0;  ///< As in NormalWord.
  std::vector<std::vector<std::string>> readings;
};

/// As spoken_words(), for a caller that can listen: 150 may be "one hundred fifty", "a hundred and
/// fifty", "one fifty" or "one five zero".
std::vector<SpokenPhrase> spoken_phrases(WrittenTokens written, const std::string& language = "en");

}  // namespace quorum
