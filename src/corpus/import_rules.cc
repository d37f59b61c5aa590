#include "corpus/import_rules.h"

#include <fmt/format.h>

#include "audio/audio_names.h"
#include "corpus/spelling.h"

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

std::string imported_words(std::string written, const ImportOptions& options) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (std::size_t at = 0; (at = written.find(kNoBreakSpace, at)) != written.npos;) {
    written.replace(at, kNoBreakSpace.size(), "  ");
  }
  std::vector<std::string> words;
  for (std::string_view word : split_words(written)) {
    if (options.strip_punctuation) word = without_outer_punctuation(word);
    if (word.empty()) continue;
    const bool is_tag = word.starts_with('<') || word.starts_with('[');
    if (is_tag || options.letter_case == ImportOptions::Case::kKeep) {
      words.emplace_back(word);
    } else {
      const bool lower = options.letter_case == ImportOptions::Case::kLower;
      words.push_back(lower ? in_lower_case(word) : in_upper_case(word));
    }
  }
  return fmt::to_string(fmt::join(words, " "));
}

}  // namespace quorum
