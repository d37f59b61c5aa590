// English numbers, whether in words or in digits, as one numeral each.
#pragma once

#include <cstdint>

#include "normalise/normal_word.h"
#include "normalise/unicode.h"

namespace quorum {

/// "a hundred and five" is 105, "twenty oh five" 2005, "1.5 million" 1500000, "twenty first" 21st
/// and "nineteen nineties" 1990s. A time is read as it is said: 10:30 and "ten thirty" are 1030.
/// A string of digits, such as "four oh seven seven", stays a word for each.
NormalWords with_numbers_in_digits(const NormalWords& words);

/// 1st, 12th, 22nd.
std::string ordinal_numeral(std::int64_t number);

inline bool is_numeral(std::string_view word) { return !word.empty() && is_ascii_digit(word[0]); }

}  // namespace quorum
