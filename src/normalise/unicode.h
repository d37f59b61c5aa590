// Case and punctuation in any script, by Unicode's rules and the same in every locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "normalise/normal_word.h"

namespace quorum {

/// Appends the words of a written token, which is number `index` of its text. They are in
/// Unicode's NFKC_Casefold form, and punctuation parts them. These stay in a word:
/// - combining marks, on which Indic scripts and Thai depend;
/// - an apostrophe between letters;
/// - the marks of a numeral, as in -1,000.5, 10:30 and 3/4;
/// - symbols that are spoken: currency signs and % & + = @ °.
/// Initials lose their dots: "U.S." is "us".
void append_folded(std::string_view token, int index, NormalWords& out);

/// Each character of a word, case-folded, in the units that have sounds of their own: a Hangul
/// syllable is its letters, and katakana are hiragana.
std::vector<std::string> letters_of(std::string_view word);

/// Whether one of those is a letter or a combining mark.
bool is_alphabetic(std::string_view letter);

/// "e" for "é". A letter that has no accent is itself.
std::string without_accent(std::string_view letter);

constexpr bool is_ascii_digit(int c) { return c >= '0' && c <= '9'; }

}  // namespace quorum
