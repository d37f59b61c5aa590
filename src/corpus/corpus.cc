#include "corpus/corpus.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

/// READ(2) is a second way to say READ.
std::string_view without_variant_mark(std::string_view word) {
  const std::size_t open = word.rfind('(');
  const bool marked = open != std::string_view::npos && open > 0 && word.back() == ')' &&
                      parse_number<int>(word.substr(open + 1, word.size() - open - 2));
  return marked ? word.substr(0, open) : word;
}

}  // namespace

void write_corpus_set(const std::string& folder, std::span<const CorpusEntry> entries,
                      const std::map<std::string, std::string>& genders) {
  DataDir data;
  for (const CorpusEntry& entry : entries) {
    data.add(entry.key, entry.speaker, entry.audio, fmt::to_string(fmt::join(entry.words, " ")));
  }
  data.extras["spk2gender"] = genders;
  write_corpus_set(folder, data);
}

void write_corpus_set(const std::string& folder, const DataDir& data) {
  std::size_t num_words = 0;
  for (const auto& [key, utterance] : data.utterances) {
    if (utterance.text) num_words += split_words(*utterance.text).size();
  }
  data.write(folder);
  info("{}: utterances {}, words {}, speakers {}", folder, data.utterances.size(), num_words,
       data.speakers().size());
}

Pronunciations read_pronunciations(const std::string& name) {
  Pronunciations pronunciations;
  TextReader reader(name);
  while (reader.next()) {
    const std::vector<std::string_view>& fields = reader.words();
    if (fields[0].starts_with(";;;")) continue;
    std::string phones;
    for (std::size_t i = 1; i < fields.size() && fields[i][0] != '#'; ++i) {
      if (i > 1) phones += ' ';
      phones += fields[i].substr(0, fields[i].find_first_of("012", 1));
    }
    if (phones.empty()) reader.reject("the word '{}' has no phones", excerpt(fields[0]));
    std::vector<std::string>& known = pronunciations[std::string(without_variant_mark(fields[0]))];
    if (std::ranges::find(known, phones) == known.end()) known.push_back(std::move(phones));
  }
  if (pronunciations.empty()) fail("{}: the dictionary is empty", name);
  return pronunciations;
}

void write_pronunciations(const std::string& name, const Pronunciations& pronunciations) {
  Output output(name);
  for (const auto& [word, variants] : pronunciations) {
    for (const std::string& phones : variants) output.print("{} {}\n", word, phones);
  }
  output.commit();
}

std::string existing_folder(const std::string& path, std::string_view what) {
  std::error_code error;
  if (!std::filesystem::is_directory(path, error)) {
    fail("{}: no such folder; expected {}", path, what);
  }
  return std::filesystem::canonical(path).string();
}

std::string first_existing_file(const std::string& stem, const std::vector<std::string>& endings) {
  std::error_code error;
  for (const std::string& ending : endings) {
    if (std::filesystem::is_regular_file(stem + ending, error)) return stem + ending;
  }
  return {};
}

}  // namespace quorum
