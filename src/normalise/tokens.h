// The first step from written text to words, before any language's rules.
#pragma once

#include "normalise/normal_word.h"

namespace quorum {

/// The folded words, without notes on the recording: [laughs], <unk>, (inaudible) and markup.
NormalWords folded_without_tags(WrittenTokens written);

/// Parts numerals and symbols from letters: "$5m" is "$ 5 m", "q3" is "q 3" and "r&d" is "r & d".
/// The endings of "21st" and "1990s" stay, and a numeral's minus sign becomes a word "-".
NormalWords with_numerals_apart(NormalWords words);

}  // namespace quorum
