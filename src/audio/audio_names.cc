#include "audio/audio_names.h"

#include <algorithm>
#include <filesystem>

#include "base/text.h"

namespace quorum {

bool named_like_audio(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const auto known = split_words(".wav .flac .ogg .oga .opus .mp3 .sph .aif .aiff .au .caf .w64");
  return std::ranges::count(known, extension) > 0;
}

std::vector<std::string> audio_files_in(const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           folder, std::filesystem::directory_options::follow_directory_symlink)) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (!hidden && entry.is_regular_file() && named_like_audio(entry.path())) {
      names.push_back(entry.path());
    }
  }
  std::ranges::sort(names);
  return names;
}

std::string safe_key(std::string_view name) {
  std::string key(name);
  for (char& c : key) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80 && std::isalnum(byte) == 0 && c != '-') c = '_';
  }
  return key.empty() || key.starts_with('-') ? "_" + key : key;
}

}  // namespace quorum
