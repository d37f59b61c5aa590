// sclite's syntax for words: alternatives, as in `{ a / b c / @ }`, and optional words, as in
// `(uh)`.
#pragma once

#include <optional>
#include <string_view>

#include "text/transcription.h"

namespace quorum {

inline constexpr int kDeepestChoice = 30;  ///< Levels of alternatives within alternatives.

/// A word of STM, trn or CTM, which is optional if it is in brackets.
WrittenWord nist_word(std::string_view text);

/// Nothing if the braces do not balance, or nest too deeply. Within them, the marks need no blanks.
std::optional<WrittenWords> parse_choices(std::string_view text);

}  // namespace quorum
