#include "import/import_rules.h"

#include <fmt/format.h>

#include "audio/audio_names.h"
#include "normalise/spelling.h"
#include "normalise/spoken.h"

namespace quorum {

bool is_file_at(const ImportPath& path) {
  std::error_code too_long;
  return std::filesystem::is_regular_file(path, too_long);
}

std::string key_of_path(ImportPath relative) {
  std::string name = relative.replace_extension();
  std::ranges::replace(name, '/', '-');
  return safe_key(name);
}

std::string speaker_of_path(const ImportPath& relative, const ImportOptions& options) {
  if (options.speaker == ImportOptions::Speaker::kPrefix) {
    const std::string stem = relative.stem();
    return safe_key(stem.substr(0, stem.find_first_of("-_ ", 1)));
  }
  const bool by_folder = options.speaker == ImportOptions::Speaker::kFolder;
  return by_folder && relative.has_parent_path() ? safe_key(relative.begin()->string()) : "";
}

std::string id_of_segment(const std::string& recording, const Segment& segment) {
  std::string id = recording;
  if (segment.channel != Segment::kAnyChannel) id += fmt::format("-c{}", segment.channel);
  if (segment.start > 0 || segment.end != Segment::kToTheEnd)
    id += fmt::format("-{:08.0f}", 1000 * segment.start);
  if (segment.end != Segment::kToTheEnd) id += fmt::format("-{:08.0f}", 1000 * segment.end);
  return id;
}

void set_imported_text(DataDir& data, const std::string& id, std::string written,
                       const ImportOptions& options) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (std::size_t at = 0; (at = written.find(kNoBreakSpace, at)) != written.npos;) {
    written.replace(at, kNoBreakSpace.size(), "  ");
  }
  const std::vector<std::string_view> tokens = split_words(written);
  std::vector<std::string> words(tokens.begin(), tokens.end());
  if (!options.language.empty()) {
    data.extras["utt2written"][id] = fmt::to_string(fmt::join(tokens, " "));
    words = texts_of(spoken_words(tokens, options.language));
  } else if (options.strip_punctuation) {
    words = words_without_punctuation(written);
  }
  for (std::string& word : words) {
    const bool is_tag = word.starts_with('<') || word.starts_with('[');
    if (is_tag || options.letter_case == ImportOptions::Case::kKeep) continue;
    word = options.letter_case == ImportOptions::Case::kLower ? in_lower_case(word)
                                                              : in_upper_case(word);
  }
  data.utterances.at(id).text = fmt::to_string(fmt::join(words, " "));
}

}  // namespace quorum
