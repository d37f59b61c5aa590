// The two graphs that a script is searched with. In both, a pause may stand for any sound.
#pragma once

#include <span>
#include <vector>

#include "align/phone_search.h"

namespace quorum {

/// A number for each word, the same for those that sound the same. -1 for an unknown word.
std::vector<int> number_word_types(const Script& script);

/// A bigram of the script, which backs off to any of its words. Its labels give types, not words.
PhoneGraph script_bigram(const Script& script, std::span<const int> types, PhoneId silence);

/// These words of the script in their order. Any of them may be left out, at a cost.
PhoneGraph script_chain(const Script& script, std::span<const int> words, PhoneId silence);

}  // namespace quorum
