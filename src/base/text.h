// Splitting, numbers and encodings. Nothing here depends on the locale.
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// Only ASCII counts: the bytes 0x85 and 0xA0 are parts of letters in UTF-8.
constexpr bool is_blank(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::string_view trim(std::string_view text);

/// The runs of characters between blanks.
std::vector<std::string_view> split_words(std::string_view text);

/// The pieces between separators, empty ones too. An empty text has no pieces.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The number that the whole text spells, if it does and the number fits in T.
template <class T>
std::optional<T> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  T value{};
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

bool is_valid_utf8(std::string_view text);

/// Whether the bytes begin with a byte-order mark of UTF-8 or UTF-16.
bool has_byte_order_mark(std::string_view bytes);

/// Drops a byte-order mark, and converts to UTF-8 if it says UTF-16. `name` is for errors.
std::string decode_marked_text(std::string_view bytes, std::string_view name);

/// A short, printable form of text that may be binary, for error messages.
std::string excerpt(std::string_view text);

}  // namespace quorum
