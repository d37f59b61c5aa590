#include "text/json_string.h"

#include <fmt/core.h>

#include "base/text.h"

namespace quorum {

std::string json_string(std::string_view text) {
  const bool valid = is_valid_utf8(text);
  std::string quoted = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '"' || c == '\\') quoted += '\\';
    if (byte < ' ') {
      quoted += fmt::format("\\u{:04x}", byte);
    } else if (byte > 0x7F && !valid) {
      quoted += "\\ufffd";
    } else {
      quoted += c;
    }
  }
  return quoted + '"';
}

}  // namespace quorum
