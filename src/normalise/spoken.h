// What was probably said for a written text, in words that a lexicon may have.
#pragma once

#include <string>

#include "normalise/normal_word.h"

namespace quorum {

/// The folded words without tags, with numerals spelled out in `language`, a code such as "en" or
/// "de". Unlike a normal form it keeps fillers, contractions and spellings. In English it also
/// reads symbols, money, years, ordinals and times. Each numeral gets its commonest reading.
NormalWords spoken_words(WrittenTokens written, const std::string& language = "en");

}  // namespace quorum
