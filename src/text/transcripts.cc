#include "text/transcripts.h"

#include <algorithm>

#include "io/text_reader.h"
#include "text/format/file_names.h"
#include "text/formats.h"

namespace quorum {

Vocabulary::Vocabulary() { table_.add("<eps>"); }

void Vocabulary::register_with(Options& options) {
  options.add("ignore-words", ignored_,
              "Words to drop from references and hypotheses before scoring, separated by commas.");
  options.add("tag-separator", tag_separator_,
              "Score each word only up to this text: with +, read+VERB is scored as read.");
}

std::string_view Vocabulary::untagged(std::string_view word) const {
  return tag_separator_.empty() ? word : word.substr(0, word.find(tag_separator_, 1));
}

WordId Vocabulary::add(std::string_view word) {
  const WordId id{table_.add(word)};
  if (!tag_separator_.empty()) table_.add(untagged(word));
  return id;
}

void Vocabulary::read(const std::string& name) {
  table_ = SymbolTable::read(name);
  if (table_.size() == 0) fail("{}: no words", name);
  file_ = name;
  size_of_file_ = table_.size();
  if (tag_separator_.empty()) return;
  for (TextReader reader(name); reader.next();) add(reader.words()[0]);
}

void Vocabulary::check(WordId word) const {
  if (to_int(word) >= size_of_file_) {
    fail("{} has no word {}; does it belong with this data?", file_, to_int(word));
  }
  if (word != kNoWord) spelling(word);
}

Words Vocabulary::scored(Words words) const {
  std::erase(words, kNoWord);
  if (!tag_separator_.empty()) {
    for (WordId& word : words) word = WordId{table_.find(untagged(spelling(word))).value_or(0)};
  }
  for (const std::string_view ignored : split(ignored_, ',')) {
    if (const auto number = table_.find(trim(ignored))) std::erase(words, WordId{*number});
  }
  return words;
}

Transcripts to_transcripts(const Transcription& transcription, Vocabulary& vocabulary) {
  Transcripts transcripts;
  for (const auto& [key, track] : transcription.tracks) {
    Words words;
    for (const WrittenWord& word : track.words()) words.push_back(vocabulary.add(word.text));
    transcripts.emplace_hint(transcripts.end(), key, vocabulary.scored(std::move(words)));
  }
  return transcripts;
}

Transcripts read_transcripts(const std::string& name, Vocabulary& vocabulary) {
  return to_transcripts(read_transcription(name), vocabulary);
}

Transcripts read_reference(const std::string& name, Vocabulary& vocabulary) {
  Transcripts reference = read_transcripts(name, vocabulary);
  if (std::ranges::all_of(reference, [](const auto& entry) { return entry.second.empty(); })) {
    fail("{}: the reference has no words; each line is a key and then its words", name);
  }
  return reference;
}

void write_transcripts(const std::string& name, const Transcripts& transcripts,
                       const Vocabulary& vocabulary) {
  Transcription transcription;
  for (const auto& [key, words] : transcripts) {
    TextTrack& track = transcription.tracks[key] = {key};
    WrittenWords& written = track.segments.emplace_back().words;
    for (const WordId word : words) written.push_back({vocabulary.spelling(word)});
  }
  write_transcription(
      name, transcription,
      {.format = name.ends_with('/') ? TranscriptFormat::kPlain : TranscriptFormat::kKaldi});
}

std::map<std::string, std::string> read_groups(const std::string& name) {
  std::map<std::string, std::string> groups;
  std::map<std::string, int> lines;
  for (TextReader reader(transcript_file(name)); reader.next();) {
    const auto [place, is_new] = lines.emplace(reader.words()[0], reader.line_number());
    if (!is_new) reader.reject("the key {} is also on line {}", place->first, place->second);
    if (reader.words().size() != 2) {
      reader.reject("expected an utterance and its group, found '{}'", excerpt(reader.line()));
    }
    groups.emplace(place->first, reader.words()[1]);
  }
  return groups;
}

std::string list_keys(const std::vector<std::string>& keys) {
  constexpr std::size_t kMostShown = 5;
  std::string text;
  for (std::size_t i = 0; i < std::min(keys.size(), kMostShown); ++i) {
    text += (i > 0 ? ", " : "") + keys[i];
  }
  if (keys.size() > kMostShown) text += fmt::format(" and {} more", keys.size() - kMostShown);
  return text;
}

}  // namespace quorum
