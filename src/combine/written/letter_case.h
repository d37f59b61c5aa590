// Capitals and the ends of sentences, in any script.
#pragma once

#include <string>
#include <string_view>

namespace quorum {

struct LetterCase {
  bool has_upper = false, has_lower = false;
};

LetterCase letter_case(std::string_view token);
/// With a capital for its first letter.
std::string capitalised(std::string_view token);

/// The full stop, question mark or the like that ends the token, perhaps inside a closing quote.
std::string_view sentence_mark(std::string_view token);
/// The token up to its last letter, digit or symbol.
std::string_view without_end_marks(std::string_view token);

}  // namespace quorum
