#include "text/format/json_values.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace quorum {
namespace {

constexpr int kDeepestJson = 200;

/// The place of the quote that ends the string which begins at `first`, or the size of the text.
std::size_t end_of_json_string(std::string_view text, std::size_t first) {
  std::size_t i = first + 1;
  while (i < text.size() && text[i] != '"') i += text[i] == '\\' ? 2 : 1;
  return std::min(i, text.size());
}

}  // namespace

std::vector<JsonValueText> split_json_values(std::string& text, const std::string& name) {
  std::vector<JsonValueText> values;
  const std::string_view all = text;
  int depth = 0, line = 1, first_line = 1;
  std::size_t first = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const char c = all[i];
    if (c == '\n') ++line;
    if (c == '{' || c == '[') {
      if (depth == 0) first = i, first_line = line;
      if (++depth > kDeepestJson) fail("{}:{}: JSON nested over {} deep", name, line, kDeepestJson);
    } else if (depth == 0) {
      if (all.substr(i).starts_with("\xEF\xBB\xBF")) {
        i += 2;  // Files joined by `cat` keep their marks.
      } else if (!is_blank(c) && c != '\x1A') {
        fail("{}:{}: expected JSON, found '{}'", name, line, excerpt(all.substr(i, 40)));
      }
    } else if (c == '}' || c == ']') {
      if (--depth == 0) values.push_back({all.substr(first, i + 1 - first), first_line});
    } else if (c == '"') {
      i = end_of_json_string(all, i);
    } else if (c == 'N' || c == 'I' || c == '-') {
      for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
        if (!all.substr(i).starts_with(word)) continue;
        std::fill_n(&text[i], word.size(), ' ');
        text[i] = '{';
        text[i + 1] = '}';
        i += word.size() - 1;
        break;
      }
    }
  }
  if (depth > 0)
    fail("{}:{}: the JSON that begins here never ends; is it truncated?", name, first_line);
  if (values.empty()) fail("{}: expected JSON, but the file is empty", name);
  return values;
}

std::string bytes_as_characters(std::string_view bytes) {
  std::string characters;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) characters += static_cast<char>(0xC0 | byte >> 6);
    characters += static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
  }
  return characters;
}

std::string characters_as_bytes(std::string_view characters) {
  std::string bytes;
  for (std::size_t i = 0; i < characters.size(); ++i) {
    const auto lead = static_cast<unsigned char>(characters[i]);
    const bool is_pair = (lead == 0xC2 || lead == 0xC3) && i + 1 < characters.size();
    bytes += is_pair ? static_cast<char>(lead << 6 | (characters[++i] & 0x3F)) : characters[i];
  }
  return bytes;
}

}  // namespace quorum
