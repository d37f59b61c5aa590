#include "base/text.h"

#include <algorithm>
#include <cstdint>

#include "base/error.h"

namespace quorum {
namespace {

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kUtf16LittleMark = "\xFF\xFE";
constexpr std::string_view kUtf16BigMark = "\xFE\xFF";

bool is_surrogate(std::uint32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

int continuation_bytes(std::uint32_t code) {
  return (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
}

void append_utf8(std::uint32_t code, std::string& text) {
  const int extra = continuation_bytes(code);
  const std::uint32_t lead = extra == 0 ? 0 : (0xFF80U >> extra) & 0xFF;
  text += static_cast<char>(lead | code >> (6 * extra));
  for (int i = extra - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string utf16_to_utf8(std::string_view bytes, bool big_endian, std::string_view name) {
  if (bytes.size() % 2 != 0) fail("{}: the UTF-16 text ends in the middle of a character", name);
  const auto unit = [&](std::size_t i) -> std::uint32_t {
    if (i >= bytes.size()) return 0;
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    std::uint32_t code = unit(i);
    if (code >> 10 == 0x36 && unit(i + 2) >> 10 == 0x37) {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
    }
    if (is_surrogate(code)) fail("{}: invalid UTF-16 at byte {}", name, i + 2);
    append_utf8(code, text);
  }
  return text;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  const auto* begin = std::find_if_not(text.begin(), text.end(), is_blank);
  while (begin != text.end()) {
    const auto* end = std::find_if(begin, text.end(), is_blank);
    words.emplace_back(begin, end);
    begin = std::find_if_not(end, text.end(), is_blank);
  }
  return words;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t begin = 0; !text.empty() && begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    pieces.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return pieces;
}

bool is_valid_utf8(std::string_view text) {
  for (std::size_t i = 0; i < text.size();) {
    std::uint32_t code = static_cast<unsigned char>(text[i++]);
    if (code < 0x80) continue;
    if (code < 0xC0 || code >= 0xF8) return false;
    const int extra = 1 + (code >= 0xE0 ? 1 : 0) + (code >= 0xF0 ? 1 : 0);
    code &= 0x3FU >> extra;
    for (int k = 0; k < extra; ++k, ++i) {
      if (i == text.size() || (text[i] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[i] & 0x3F);
    }
    if (continuation_bytes(code) != extra || is_surrogate(code) || code > 0x10FFFF) return false;
  }
  return true;
}

bool has_byte_order_mark(std::string_view bytes) {
  return bytes.starts_with(kUtf8Mark) || bytes.starts_with(kUtf16LittleMark) ||
         bytes.starts_with(kUtf16BigMark);
}

std::string decode_marked_text(std::string_view bytes, std::string_view name) {
  if (bytes.starts_with(kUtf16LittleMark)) return utf16_to_utf8(bytes.substr(2), false, name);
  if (bytes.starts_with(kUtf16BigMark)) return utf16_to_utf8(bytes.substr(2), true, name);
  if (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
  return std::string(bytes);
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  const bool readable = is_valid_utf8(text);
  std::string shown;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (shown.size() >= kLongest && !(readable && (byte & 0xC0) == 0x80)) return shown + "...";
    if (byte >= ' ' && (byte < 0x7F || (readable && byte > 0x7F))) {
      shown += c;
    } else {
      shown += fmt::format("\\x{:02X}", byte);
    }
  }
  return shown;
}

}  // namespace quorum
