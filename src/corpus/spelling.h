// Bringing ordinary writing to the spelling of a lexicon.
#pragma once

#include <string>
#include <string_view>

namespace quorum {

/// Letter by letter, for all of Unicode and the same in every locale.
std::string in_lower_case(std::string_view text);
std::string in_upper_case(std::string_view text);

/// Without the punctuation at its ends. Apostrophes stay, as do the brackets of `<unk>` and `[um]`.
std::string_view without_outer_punctuation(std::string_view word);

}  // namespace quorum
