#include "corpus/corpus.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

void write_keyed_lines(const std::string& name, const std::map<std::string, std::string>& values) {
  Output output(name);
  for (const auto& [key, value] : values) output.print("{} {}\n", key, value);
  output.commit();
}

/// READ(2) is a second way to say READ.
std::string_view without_variant_mark(std::string_view word) {
  const std::size_t open = word.rfind('(');
  const bool marked = open != std::string_view::npos && open > 0 && word.back() == ')' &&
                      parse_number<int>(word.substr(open + 1, word.size() - open - 2));
  return marked ? word.substr(0, open) : word;
}

}  // namespace

void write_recordings(const std::string& folder, std::span<const Recording> recordings) {
  std::map<std::string, std::string> audio, text, speaker_of, utterances_of;
  std::size_t num_words = 0;
  for (const Recording& recording : recordings) {
    if (!audio.emplace(recording.key, recording.audio).second) {
      fail("{} and {} would have the same key, {}", audio[recording.key], recording.audio,
           recording.key);
    }
    text[recording.key] = fmt::to_string(fmt::join(recording.words, " "));
    speaker_of[recording.key] = recording.speaker;
    num_words += recording.words.size();
  }
  for (const auto& [key, speaker] : speaker_of) {
    std::string& list = utterances_of[speaker];
    list += list.empty() ? key : " " + key;
  }

  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) fail("{}: cannot make the folder: {}", folder, error.message());
  write_keyed_lines(folder + "/wav.scp", audio);
  write_keyed_lines(folder + "/text", text);
  write_keyed_lines(folder + "/utt2spk", speaker_of);
  write_keyed_lines(folder + "/spk2utt", utterances_of);
  info("{}: utterances {}, words {}, speakers {}", folder, recordings.size(), num_words,
       utterances_of.size());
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
