#include "text/format/word_pieces.h"

#include <algorithm>

#include "base/text.h"

namespace quorum {
namespace {

void extend_word(WrittenWord& word, std::string_view text, const WrittenWord& piece) {
  word.text += text;
  // A mark of punctuation is timed by the pause that it stands for.
  if (text.find_first_not_of(".,?!:;\"") == text.npos) return;
  if (piece.time) word.time = joint_span(word.time.value_or(*piece.time), *piece.time);
  if (piece.confidence) word.confidence = std::min(word.confidence.value_or(1), *piece.confidence);
}

bool ends_within_character(std::string_view text) {
  const std::size_t earliest = text.size() - std::min<std::size_t>(text.size(), 4);
  std::size_t lead = text.size() - 1;
  while (lead > earliest && (text[lead] & 0xC0) == 0x80) --lead;
  return !is_valid_utf8(text.substr(lead));
}

}  // namespace

WrittenWords join_pieces(const WrittenWords& pieces) {
  const bool spaced = std::ranges::any_of(pieces, [](const WrittenWord& piece) {
    return !piece.text.empty() && is_blank(piece.text[0]);
  });
  WrittenWords words;
  bool open = false;  // Whether the last word may go on.
  for (const WrittenWord& piece : pieces) {
    if (piece.text.empty()) continue;
    open = open && !is_blank(piece.text[0]) && (spaced || ends_within_character(words.back().text));
    const std::vector<std::string_view> parts = split_words(piece.text);
    for (const std::string_view part : parts) {
      if (open) {
        extend_word(words.back(), part, piece);
      } else {
        words.push_back({std::string(part), piece.time, piece.confidence});
      }
      open = false;
    }
    open = !is_blank(piece.text.back());
  }
  return words;
}

}  // namespace quorum
