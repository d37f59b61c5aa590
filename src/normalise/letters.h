// What Unicode says of the letters of a word, the same in every locale.
#pragma once

#include <string>
#include <string_view>

namespace quorum {

/// Without case, and otherwise unchanged.
std::string folded_case(std::string_view text);

/// In a terminal's columns: two for an ideograph, and none for a combining mark.
int display_width(std::string_view text);

}  // namespace quorum
