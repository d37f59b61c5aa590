#include "recognise/recordings.h"

#include <algorithm>
#include <filesystem>

#include "audio/audio_names.h"
#include "io/text_reader.h"

namespace quorum {

AudioStream Recording::open(int sample_rate) const {
  return path == "-" ? AudioStream(path, sample_rate) : AudioStream::of_file(path, sample_rate);
}

std::vector<Recording> find_recordings(std::vector<std::string> names, const std::string& list) {
  std::error_code ignored;  // A name that cannot be looked at fails later, as a bad file.
  if (!list.empty()) {
    for (TextReader text(list); text.next();) {
      const auto beside = std::filesystem::path(list).parent_path() / text.line();
      names.emplace_back(std::filesystem::exists(beside, ignored) ? beside.native() : text.line());
    }
  }
  if (names.empty()) fail("no audio was named; give files, folders, - or --list");
  if (std::ranges::count(names, "-") + (list == "-" ? 1 : 0) > 1) {
    fail("standard input can be read only once");
  }

  std::vector<std::string> paths;
  for (const std::string& name : names) {
    if (name == "-" || !std::filesystem::is_directory(name, ignored)) {
      paths.push_back(name);
      continue;
    }
    const std::vector<std::string> found = audio_files_in(name);
    if (found.empty()) fail("{}: the folder holds no audio", name);
    paths.insert(paths.end(), found.begin(), found.end());
  }
  std::vector<std::string> named = paths;
  std::ranges::replace(named, std::string("-"), std::string("stdin"));
  std::vector<Recording> recordings;
  for (std::string& key : recording_keys(named)) {
    recordings.push_back({std::move(key), paths[recordings.size()]});
  }
  return recordings;
}

}  // namespace quorum
