// Which letters of a word make which of its phones.
#pragma once

#include <span>
#include <vector>

#include "graph/lexicon.h"

namespace quorum {

/// For each of letters_of(word), the number of phones that it makes: 1, 1, 2 for "box".
using PhoneCounts = std::vector<int>;

inline constexpr int kMostPhonesOfLetter = 9;

/// Learns P(phones | letter) by expectation maximisation, and gives each entry's likeliest
/// alignment. It is empty for an entry that is too long, or has too many phones for its letters.
std::vector<PhoneCounts> align_letters(std::span<const LexiconEntry> lexicon);

}  // namespace quorum
