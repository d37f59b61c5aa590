#include "lattice/ctm_lines.h"

#include <algorithm>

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

std::vector<DecodedWord> with_gaps(const MbrResult& result) {
  const std::vector<DecodedWord>& words = result.timed_words;
  std::vector<DecodedWord> all;
  for (std::size_t i = 0; i <= words.size(); ++i) {
    const ConfusionNetwork::Slot& slot = result.sausage.slots.at(2 * i);
    // A word's times are means over the paths that have it, so they can reach into a gap's slot.
    const float earliest = i > 0 ? words[i - 1].end : 0;
    const float latest = i < words.size() ? words[i].begin : std::max(earliest, slot.end);
    const auto within = [&](float time) { return std::max(earliest, std::min(time, latest)); };
    DecodedWord gap{kNoWord, within(slot.begin), within(slot.end), 0};
    for (const auto& entry : slot.entries) {
      if (entry.word == kNoWord) gap.confidence = entry.posterior;
    }
    all.push_back(gap);
    if (i < words.size()) all.push_back(words[i]);
  }
  return all;
}

}  // namespace quorum
