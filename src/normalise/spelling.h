// Bringing ordinary writing to the spelling of a lexicon, with no more change than is asked for.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// By Unicode's rules, and the same in every locale.
std::string in_lower_case(std::string_view text);
std::string in_upper_case(std::string_view text);

/// The words of a text, in Unicode's composed form. Typeset marks and dashes part them, and plain
/// marks go from their ends. Apostrophes and hyphens stay, in their plain forms, as do the brackets
/// of `<unk>` and `[um]`.
std::vector<std::string> words_without_punctuation(std::string_view text);

}  // namespace quorum
