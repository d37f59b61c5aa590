#include "import/data_import.h"

#include <array>
#include <filesystem>

#include "normalise/spelling.h"
#include "normalise/spoken.h"

namespace quorum {
namespace {

/// `Ann`, `ann` and `Ann.` are more often a slip than three people.
void note_similar_speakers(const DataDir& data, Problems& problems) {
  std::map<std::string, std::string> spellings;
  for (const auto& [speaker, ids] : data.speakers()) {
    std::string plain = in_lower_case(speaker);
    plain.erase(plain.find_last_not_of('_') + 1);
    const auto [first, is_new] = spellings.emplace(plain, speaker);
    if (is_new) continue;
    problems.warning("similar speakers",
                     fmt::format("{} and {} count as two speakers", first->second, speaker));
  }
}

void note_empty_transcripts(const DataDir& data, Problems& problems) {
  for (const auto& [id, utterance] : data.utterances) {
    if (utterance.text == "") problems.warning("empty transcripts", id + " has no words");
  }
}

}  // namespace

void ImportOptions::register_with(Options& options) {
  options.add_choice("speaker", speaker, {"folder", "prefix", "utterance"},
                     "Who speaks, unless a column says: the topmost subfolder, the file's name up "
                     "to a - or _, or each utterance by itself.");
  options.add_choice("case", letter_case, {"keep", "lower", "upper"}, "The case of the words.");
  options.add("strip-punctuation", strip_punctuation,
              "Remove punctuation, but for apostrophes and hyphens.");
  options.add("language", language,
              "A code such as en or de. The words are then as spoken: in lower case, without "
              "punctuation or tags, and with numerals spelled. utt2written keeps the originals.");
  options.add("tier", reading.tier, "The tiers of TextGrids that hold the words, between commas.");
  options.add("input-encoding", reading.encoding,
              "The encoding of a folder's transcripts that are not Unicode, such as WINDOWS-1252.");
  options.add("columns", columns,
              "What a list's columns hold, from audio, text, speaker, id, start, end, offset, "
              "duration, channel and gender, with - for any other; by default its header says.");
  options.add("audio-folder", audio_folder,
              "Where a list's relative paths start; by default, in the list's folder.");
}

DataDir import_data(const std::string& source, const ImportOptions& options, Problems& problems) {
  // An unknown language is one fault, and not one of each transcript.
  if (!options.language.empty())
    spoken_words(std::array<std::string_view, 1>{"1"}, options.language);
  DataDir data = std::filesystem::is_directory(source) ? import_folder(source, options, problems)
                                                       : import_list(source, options, problems);
  note_similar_speakers(data, problems);
  note_empty_transcripts(data, problems);
  return data;
}

}  // namespace quorum
