#include "normalise/spelling.h"

#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "base/error.h"
#include "base/text.h"

namespace quorum {
namespace {

icu::UnicodeString spelling_in_utf16(std::string_view text) {
  return icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
}

std::string spelling_in_utf8(const icu::UnicodeString& text) {
  std::string bytes;
  text.toUTF8String(bytes);
  return bytes;
}

bool is_one_of_marks(UChar32 c, std::u32string_view characters) {
  return characters.find(static_cast<char32_t>(c)) != characters.npos;
}

/// Typeset apostrophes and hyphens become plain ones, and other typeset marks become spaces.
icu::UnicodeString with_plain_marks(const icu::UnicodeString& text) {
  constexpr std::u32string_view kInvisible = U"\u00AD\u200E\u200F\u2060\uFEFF";
  constexpr std::u32string_view kHyphens = U"\u2010\u2011";
  constexpr std::u32string_view kPartsOfWords = U"·׳״־་§‰";
  const auto is_letter = [](UChar32 c) {
    return (U_GET_GC_MASK(c) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) != 0;
  };
  icu::UnicodeString plain;
  bool quoting = false;
  for (std::int32_t i = 0; i < text.length(); i = text.moveIndex32(i, 1)) {
    const UChar32 c = text.char32At(i);
    if (is_one_of_marks(c, U"‘’")) {
      // ’ is both an apostrophe and the end of a quotation.
      const bool before = is_letter(text.char32At(i - 1)), after = is_letter(text.char32At(i + 1));
      const bool is_apostrophe =
          (before && after) || (c == U'’' && (after || (before && !quoting)));
      if (!is_apostrophe) quoting = c == U'‘';
      plain.append(is_apostrophe ? u'\'' : u' ');
    } else if (is_one_of_marks(c, kHyphens)) {
      plain.append(u'-');
    } else if (u_isUWhiteSpace(c) || c == U'\u200B' ||
               (c > 0x7F && u_ispunct(c) && !is_one_of_marks(c, kPartsOfWords))) {
      plain.append(u' ');
    } else if (!is_one_of_marks(c, kInvisible)) {
      plain.append(c);
    }
  }
  return plain.findAndReplace("---", " ").findAndReplace("--", " ").findAndReplace("...", " ");
}

}  // namespace

std::string in_lower_case(std::string_view text) {
  // Unicode's rule would keep the dot of a Turkish İ, as a second character.
  return spelling_in_utf8(
      spelling_in_utf16(text).findAndReplace(u"İ", u"i").toLower(icu::Locale::getRoot()));
}

std::string in_upper_case(std::string_view text) {
  return spelling_in_utf8(spelling_in_utf16(text).toUpper(icu::Locale::getRoot()));
}

std::vector<std::string> words_without_punctuation(std::string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* composer = icu::Normalizer2::getNFCInstance(status);
  if (U_FAILURE(status)) fail("ICU lacks its tables of Unicode: {}", u_errorName(status));
  const std::string plain =
      spelling_in_utf8(with_plain_marks(composer->normalize(spelling_in_utf16(text), status)));
  constexpr std::string_view kOuterMarks = ".,;:!?\"()";
  std::vector<std::string> words;
  for (std::string_view word : split_words(plain)) {
    word.remove_prefix(std::min(word.find_first_not_of(kOuterMarks), word.size()));
    word = word.substr(0, word.find_last_not_of(kOuterMarks) + 1);
    if (word.find_first_not_of('-') != word.npos) words.emplace_back(word);
  }
  return words;
}

}  // namespace quorum
