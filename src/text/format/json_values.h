#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum {

struct JsonValueText {
  std::string_view text;
  int line;
};

/// The objects and arrays that follow one another in a text, as in JSON Lines and Vosk's output.
/// Python's `NaN` and `Infinity` become `{}`, which a strict parser takes, but not for a number.
/// Throws if values nest too deeply, or anything else stands between them.
std::vector<JsonValueText> split_json_values(std::string& text, const std::string& name);

/// whisper.cpp cuts characters between tokens, which no JSON parser takes. The first makes each
/// byte a character of its own, and the second undoes that in a parsed string.
std::string bytes_as_characters(std::string_view bytes);
std::string characters_as_bytes(std::string_view characters);

}  // namespace quorum
