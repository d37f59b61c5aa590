#include "lattice/ctm_lines.h"

#include "text/format/printers.h"

namespace quorum {

std::string ctm_lines(std::string_view key, std::span<const DecodedWord> words,
                      const CtmStyle& style, double offset, int channel) {
  const CtmDigits digits{style.frame_shift < 0.0095 ? 3 : 2, style.confidence_digits};
  const auto seconds = [&](float frame) { return offset + frame * style.frame_shift; };
  std::string text;
  for (const DecodedWord& word : words) {
    const std::string spelling =
        style.symbols ? style.symbols->symbol(word.word) : std::to_string(to_int(word.word));
    append_ctm_line(text,
                    {key,
                     std::to_string(channel),
                     {seconds(word.begin), seconds(word.end)},
                     spelling,
                     word.confidence},
                    digits);
  }
  return text;
}

}  // namespace quorum
