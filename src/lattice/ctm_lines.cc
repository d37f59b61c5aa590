#include "lattice/ctm_lines.h"

#include <fmt/core.h>

#include <cmath>

namespace quorum {

std::string ctm_lines(std::string_view key, std::span<const DecodedWord> words,
                      const CtmStyle& style, double offset) {
  const int digits = style.frame_shift < 0.0095 ? 3 : 2;
  const double ticks = std::pow(10, digits);
  const auto seconds = [&](float frame) {
    return std::round((offset + frame * style.frame_shift) * ticks) / ticks;
  };
  std::string text;
  for (const DecodedWord& word : words) {
    const double begin = seconds(word.begin);
    text += fmt::format(
        "{} 1 {:.{}f} {:.{}f} {} {:.{}f}\n", key, begin, digits, seconds(word.end) - begin, digits,
        style.symbols ? style.symbols->symbol(word.word) : std::to_string(to_int(word.word)),
        word.confidence, style.confidence_digits);
  }
  return text;
}

}  // namespace quorum
