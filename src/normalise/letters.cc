#include "normalise/letters.h"

#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

namespace quorum {
namespace {

bool is_all_ascii(std::string_view text) {
  return std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; });
}

}  // namespace

std::string folded_case(std::string_view text) {
  std::string folded;
  if (!is_all_ascii(text))
    return icu::UnicodeString::fromUTF8(text).foldCase().toUTF8String(folded);
  for (const char c : text) folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return folded;
}

int display_width(std::string_view text) {
  if (is_all_ascii(text)) return static_cast<int>(text.size());
  const icu::UnicodeString letters = icu::UnicodeString::fromUTF8(text);
  int width = 0;
  for (int at = 0; at < letters.length(); at = letters.moveIndex32(at, 1)) {
    const UChar32 letter = letters.char32At(at);
    if (U_GET_GC_MASK(letter) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) continue;
    const int kind = u_getIntPropertyValue(letter, UCHAR_EAST_ASIAN_WIDTH);
    width += kind == U_EA_WIDE || kind == U_EA_FULLWIDTH ? 2 : 1;
  }
  return width;
}

}  // namespace quorum
