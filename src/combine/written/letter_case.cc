#include "combine/written/letter_case.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <array>
#include <cstdint>

namespace quorum {
namespace {

/// The character at `place`, which moves past it.
UChar32 next_character(std::string_view text, int& place) {
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  UChar32 c = 0;
  U8_NEXT_OR_FFFD(bytes, place, static_cast<int>(text.size()), c);
  return c;
}

void append_character(UChar32 c, std::string& text) {
  std::array<char, U8_MAX_LENGTH> bytes{};
  int length = 0;
  U8_APPEND_UNSAFE(bytes, length, c);
  text.append(bytes.data(), length);
}

}  // namespace

LetterCase letter_case(std::string_view token) {
  LetterCase found;
  for (int place = 0; place < std::ssize(token);) {
    const UChar32 c = next_character(token, place);
    const auto kind = U_GET_GC_MASK(c);
    found.has_upper |= (kind & (U_GC_LU_MASK | U_GC_LT_MASK)) != 0;
    found.has_lower |= kind == U_GC_LL_MASK;
  }
  return found;
}

std::string capitalised(std::string_view token) {
  std::string text;
  int place = 0;
  for (bool done = false; !done && place < std::ssize(token);) {
    const UChar32 c = next_character(token, place);
    done = u_isalnum(c) != 0;
    append_character(u_totitle(c), text);
  }
  return text.append(token.substr(place));
}

std::string_view sentence_mark(std::string_view token) {
  std::string_view mark;
  for (int place = static_cast<int>(without_end_marks(token).size()); place < std::ssize(token);) {
    const int begin = place;
    const UChar32 c = next_character(token, place);
    if (u_hasBinaryProperty(c, UCHAR_S_TERM) != 0) {
      mark = token.substr(begin, place - begin);
    } else if (u_hasBinaryProperty(c, UCHAR_TERMINAL_PUNCTUATION) != 0) {
      mark = {};  // As in "Inc.,".
    }
  }
  return mark;
}

std::string_view without_end_marks(std::string_view token) {
  int end = 0;
  for (int place = 0; place < std::ssize(token);) {
    const UChar32 c = next_character(token, place);
    if (u_ispunct(c) == 0 || c == '%') end = place;
  }
  return token.substr(0, end);
}

}  // namespace quorum
