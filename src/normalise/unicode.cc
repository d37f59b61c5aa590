#include "normalise/unicode.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

#include "base/error.h"

namespace quorum {
namespace {

/// What typesetting put for a plain mark, where NFKC leaves it or would do harm.
char32_t plain_mark(char32_t c) {
  if (std::u32string_view(U"’‘ʼ´`′").find(c) != std::u32string_view::npos) return '\'';
  if (c == U'−') return '-';
  if (c == U'⁄') return '/';
  return c == U'™' || c == U'\u200B' ? ' ' : c;  // NFKC would join these to their neighbours.
}

std::u32string case_folded(std::string_view token) {
  std::u32string folded;
  if (std::ranges::all_of(token, [](unsigned char c) { return c < 0x80 && c != '`'; })) {
    folded.reserve(token.size());
    for (const char c : token)
      folded += static_cast<char32_t>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    return folded;
  }
  const auto written = icu::UnicodeString::fromUTF8(token);
  icu::UnicodeString plain;
  for (int i = 0; i < written.length(); i = written.moveIndex32(i, 1)) {
    const UChar32 c = written.char32At(i);
    // Or 1½ would become 11/2.
    if (u_getIntPropertyValue(c, UCHAR_DECOMPOSITION_TYPE) == U_DT_FRACTION) plain += ' ';
    plain += static_cast<UChar32>(plain_mark(c));
  }
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* form = icu::Normalizer2::getNFKCCasefoldInstance(status);
  if (U_SUCCESS(status)) plain = form->normalize(plain, status);
  if (U_FAILURE(status)) fail("ICU cannot normalise text: {}", u_errorName(status));
  for (int i = 0; i < plain.length(); i = plain.moveIndex32(i, 1)) {
    const char32_t c = plain_mark(plain.char32At(i));
    // Turkish İ folds to an i with a second dot.
    if (c != U'\u0307' || !folded.ends_with('i')) folded += c;
  }
  return folded;
}

bool is_letter(char32_t c) {
  if (c < 0x80) return c >= 'a' && c <= 'z';
  return (U_GET_GC_MASK(c) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_CO_MASK | U_GC_CN_MASK)) != 0;
}

bool is_numeric(char32_t c) {
  return c < 0x80 ? is_ascii_digit(c) : (U_GET_GC_MASK(c) & U_GC_N_MASK) != 0;
}

bool is_currency(char32_t c) { return u_charType(c) == U_CURRENCY_SYMBOL; }

bool is_spoken_symbol(char32_t c) {
  return std::u32string_view(U"%&+=@°").find(c) != std::u32string_view::npos || is_currency(c);
}

/// The characters of a token, with blanks beyond both ends.
class Characters {
 public:
  explicit Characters(std::string_view token) : text_(case_folded(token)) {}

  int size() const { return static_cast<int>(text_.size()); }
  char32_t operator[](int i) const { return i >= 0 && i < size() ? text_[i] : ' '; }

  bool belongs_to_word(int i) const {
    const char32_t c = text_[i];
    if (is_letter(c) || is_numeric(c) || is_spoken_symbol(c)) return true;
    const char32_t before = (*this)[i - 1];
    const char32_t after = (*this)[i + 1];
    if (c == '\'') return (is_letter(before) || is_numeric(before)) && is_letter(after);
    const bool opens = before == ' ' || before == '(';
    if (c == '-') return opens && (is_numeric(after) || is_currency(after));
    if (!is_numeric(after)) return false;
    if (c == '.' && (opens || before == '-' || is_currency(before))) return true;
    return is_numeric(before) && (c == '.' || c == ',' || c == ':' || c == '/');
  }

  bool is_dot_between_initials(int i) const {
    return (*this)[i] == '.' && is_initial(i - 1) && is_initial(i + 1);
  }

  bool is_initial(int i) const {
    const Characters& c = *this;
    return is_letter(c[i]) && !is_letter(c[i - 1]) && c[i - 1] != '\'' && !is_letter(c[i + 1]);
  }

 private:
  std::u32string text_;
};

void append_character(char32_t c, std::string& text) {
  if (c < 0x80) {
    text += static_cast<char>(c);
  } else {
    icu::UnicodeString(static_cast<UChar32>(c)).toUTF8String(text);
  }
}

icu::UnicodeString decomposed(char32_t c) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* form = icu::Normalizer2::getNFDInstance(status);
  icu::UnicodeString parts;
  const bool has_parts = U_SUCCESS(status) && form->getDecomposition(c, parts) != 0;
  return has_parts ? parts : icu::UnicodeString(static_cast<UChar32>(c));
}

char32_t first_character(std::string_view text) {
  return icu::UnicodeString::fromUTF8(text).char32At(0);
}

bool ends_a_clause(char32_t c) {
  return c == U'—' || u_hasBinaryProperty(c, UCHAR_TERMINAL_PUNCTUATION) != 0;
}

}  // namespace

void append_folded(std::string_view token, int index, NormalWords& out) {
  if (!token.empty() && std::ranges::all_of(token, [](char c) { return c >= 'a' && c <= 'z'; })) {
    out.push_back({std::string(token), index, index + 1});  // Most tokens need no work.
    return;
  }
  const Characters characters(token);
  bool in_word = false;
  for (int i = 0; i < characters.size(); ++i) {
    if (characters.belongs_to_word(i)) {
      if (!in_word) out.push_back({"", index, index + 1});
      append_character(characters[i], out.back().text);
      in_word = true;
    } else if (!characters.is_dot_between_initials(i)) {
      in_word = false;
      const bool abbreviates = characters[i] == '.' && characters.is_initial(i - 1);
      if (!out.empty() && !abbreviates && ends_a_clause(characters[i])) {
        out.back().ends_clause = true;
      }
    }
  }
}

std::vector<std::string> letters_of(std::string_view word) {
  std::vector<std::string> letters;
  for (const char32_t c : case_folded(word)) {
    if (c >= U'가' && c <= U'힣') {
      const icu::UnicodeString jamo = decomposed(c);
      for (int i = 0; i < jamo.length(); ++i) append_character(jamo[i], letters.emplace_back());
    } else {
      append_character(c >= U'ァ' && c <= U'ヶ' ? c - U'ァ' + U'ぁ' : c, letters.emplace_back());
    }
  }
  return letters;
}

bool is_alphabetic(std::string_view letter) { return is_letter(first_character(letter)); }

std::string without_accent(std::string_view letter) {
  std::string base;
  append_character(decomposed(first_character(letter)).char32At(0), base);
  return base;
}

}  // namespace quorum
