#include "graph/make_lexicon.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "graph/lang.h"
#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

std::vector<std::string> commonest_first(std::vector<std::string> words, const WordCounts& counts) {
  std::ranges::stable_sort(words, std::greater(), [&](const auto& w) { return counts.at(w); });
  return words;
}

std::string lexicon_lines(std::span<const LexiconEntry> entries, bool with_probabilities) {
  std::string lines;
  for (const auto& [word, phones, probability] : entries) {
    const std::string weight = with_probabilities ? fmt::format("{:#.4g}\t", probability) : "";
    lines += fmt::format("{}\t{}{}\n", word, weight, fmt::join(phones, " "));
  }
  return lines;
}

}  // namespace

void count_words(const std::string& source, WordCounts& counts) {
  const bool is_data_dir = std::filesystem::is_directory(source);
  for (TextReader text(is_data_dir ? source + "/text" : source); text.next();) {
    for (const std::string_view word : std::span(text.words()).subspan(is_data_dir ? 1 : 0)) {
      ++counts[std::string(word)];
    }
  }
}

void make_lexicon(const WordCounts& counts, const G2pModel& model, const std::string& lexicon_file,
                  const std::string& guesses_file) {
  std::vector<LexiconEntry> lexicon, guesses;
  std::vector<std::string> unpronounced;
  int num_words = 0;
  for (const auto& [word, count] : counts) {
    if (is_reserved_word(word) || is_unknown_word_symbol(word)) continue;
    const auto [entries, guessed] = model.pronounce(word);
    lexicon.insert(lexicon.end(), entries.begin(), entries.end());
    if (guessed) guesses.push_back(entries.front());
    if (entries.empty()) unpronounced.push_back(word);
    num_words += entries.empty() ? 0 : 1;
  }
  if (!unpronounced.empty()) {
    const std::vector<std::string> words = commonest_first(unpronounced, counts);
    warn("{} words have no pronunciation, and will count as unknown; the commonest: {}",
         words.size(),
         fmt::join(std::span(words).first(std::min<std::size_t>(words.size(), 10)), " "));
  }
  if (lexicon.empty()) fail("no word could be pronounced; is the lexicon of the text's script?");

  std::ranges::stable_sort(guesses, std::greater(),
                           [&](const auto& e) { return counts.at(e.word); });
  const bool weighted = std::ranges::any_of(lexicon, [](auto& e) { return e.probability != 1; });
  write_text(guesses_file, lexicon_lines(guesses, false));
  write_text(lexicon_file, lexicon_lines(lexicon, weighted));
  if (model.spells()) {
    info("{} words, spelled in their letters", num_words);
  } else {
    info("{} words, of which {} are guessed", num_words, guesses.size());
  }
}

}  // namespace quorum
