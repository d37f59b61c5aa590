#include "normalise/tokens.h"

#include <algorithm>
#include <optional>

#include "normalise/unicode.h"

namespace quorum {
namespace {

/// A bracket that stays open for longer is taken for a slip, so that it cannot swallow speech.
constexpr int kLongestTag = 8;

struct TextPlace {
  int token = 0;
  std::size_t offset = 0;
};

/// Round brackets usually hold speech, so only these words make a tag of them.
bool names_a_sound(std::string_view text) {
  static constexpr std::string_view kStems[] = {
      "applau",    "beep",       "breath", "chuckl", "clear",         "cough", "crosstalk",
      "inaudible", "indistinct", "laugh",  "music",  "noise",         "pause", "sigh",
      "silence",   "sneez",      "sniff",  "static", "unintelligible"};
  NormalWords words;
  append_folded(text, 0, words);
  return !words.empty() && std::ranges::any_of(kStems, [&](std::string_view stem) {
    return words[0].text.starts_with(stem) && words[0].text != "clearly";
  });
}

/// The place after the tag that opens at `open`, if one does.
std::optional<TextPlace> end_of_tag(WrittenTokens written, TextPlace open) {
  const char bracket = written[open.token][open.offset];
  const std::string_view inside = written[open.token].substr(open.offset + 1);
  if (bracket == '(' && !names_a_sound(inside)) return {};
  if (bracket == '<' && (inside.empty() || is_ascii_digit(inside[0]))) return {};  // Less than.
  const char closer = bracket == '(' ? ')' : bracket == '<' ? '>' : ']';
  const int last = std::min<int>(open.token + (bracket == '(' ? 2 : kLongestTag), written.size());
  for (int token = open.token; token < last; ++token) {
    const std::size_t close = written[token].find(closer, token == open.token ? open.offset : 0);
    if (close != std::string_view::npos) return TextPlace{token, close + 1};
  }
  return {};
}

/// The length of the symbol with which the text starts, or 0.
std::size_t symbol_length(std::string_view text) {
  if (std::string_view("$%&+=@-").find(text[0]) != std::string_view::npos) return 1;
  for (const std::string_view symbol : {"£", "€", "¥", "₹", "¢", "°"}) {
    if (text.starts_with(symbol)) return symbol.size();
  }
  return 0;
}

std::size_t numeral_length(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789.,:/"), text.size());
  const std::string_view rest = text.substr(digits);
  for (const std::string_view ending : {"st", "nd", "rd", "th", "s", "'s"}) {
    if (digits > 0 && rest == ending) return text.size();
  }
  return digits;
}

/// The length of the symbol, the numeral or the run of letters with which the text starts.
std::size_t piece_length(std::string_view text) {
  if (const std::size_t length = std::max(symbol_length(text), numeral_length(text))) return length;
  std::size_t length = 1;
  while (length < text.size() && !is_ascii_digit(text[length]) &&
         symbol_length(text.substr(length)) == 0) {
    ++length;
  }
  return length;
}

}  // namespace

NormalWords folded_without_tags(WrittenTokens written) {
  NormalWords words;
  words.reserve(written.size());
  for (TextPlace at; at.token < std::ssize(written);) {
    const std::string_view token = written[at.token];
    const std::size_t open = token.find_first_of("[<(", at.offset);
    append_folded(token.substr(at.offset, open - at.offset), at.token, words);
    if (open == token.npos) {
      at = {at.token + 1, 0};
    } else {
      at = end_of_tag(written, {at.token, open}).value_or(TextPlace{at.token, open + 1});
    }
  }
  return words;
}

NormalWords with_numerals_apart(NormalWords words) {
  NormalWords out;
  out.reserve(words.size());
  for (NormalWord& word : words) {
    if (std::ranges::all_of(word.text, [](char c) { return c >= 'a' && c <= 'z'; })) {
      out.push_back(std::move(word));
      continue;
    }
    std::vector<std::string_view> pieces;
    for (std::string_view rest = word.text; !rest.empty();) {
      pieces.push_back(rest.substr(0, piece_length(rest)));
      rest.remove_prefix(pieces.back().size());
    }
    append_in_place_of(word, word, pieces, out);
  }
  return out;
}

}  // namespace quorum
