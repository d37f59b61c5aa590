#include "audio/audio_names.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "audio/ffmpeg.h"
#include "base/text.h"

namespace quorum {
namespace {

/// For a file whose name does not tell, such as a browser's "blob".
bool starts_like_audio(const std::string& path) {
  const std::string extension = std::filesystem::path(path).extension();
  if (extension == ".txt" || extension == ".lab" || access(path.c_str(), R_OK) != 0) return false;
  AudioBytes bytes(path);
  // Text may begin with the letters of a signature, but has no zeros.
  return bytes.bytes_at(0, 1024).find('\0') != std::string::npos &&
         (ffmpeg_format_of(bytes) || ffmpeg_format_of_shared(bytes));
}

using PathList = std::vector<std::filesystem::path>;

std::string key_with_folders(std::filesystem::path path, int num_folders, bool with_extension) {
  std::string key = with_extension ? path.filename() : path.stem();
  for (; num_folders > 0 && (path = path.parent_path()).has_filename(); --num_folders) {
    key.insert(0, path.filename().string() + "-");
  }
  return safe_key(key);
}

/// The shortest keys that tell files of one name apart as well as any can.
std::vector<std::string> distinguishing_keys(const PathList& paths) {
  constexpr int kMostFolders = 8;
  std::vector<std::string> best;
  std::size_t most_distinct = 0;
  for (int detail = 0; detail < 2 * kMostFolders && most_distinct < paths.size(); ++detail) {
    std::vector<std::string> keys;
    for (const auto& path : paths)
      keys.push_back(key_with_folders(path, detail / 2, detail % 2 == 1));
    if (const std::size_t count = std::set(keys.begin(), keys.end()).size();
        count > most_distinct) {
      most_distinct = count;
      best = std::move(keys);
    }
  }
  return best;
}

}  // namespace

bool named_like_audio(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const auto known = split_words(
      ".wav .wave .bwf .rf64 .w64 .flac .ogg .oga .opus .mp3 .mp2 .mpga .sph .aif .aiff .aifc .au "
      ".snd .caf "
      // These need FFmpeg.
      ".m4a .m4b .mp4 .m4v .mov .3gp .3g2 .3ga .aac .webm .weba .mka .mkv .amr .awb .wma .wmv .asf "
      ".avi .flv .mpg .mpeg .mts .m2ts .ac3 .eac3 .wv .ape .tta .spx .ogv .dss .rm");
  return std::ranges::count(known, extension) > 0;
}

std::vector<std::string> audio_files_in(const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           folder, std::filesystem::directory_options::follow_directory_symlink)) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (hidden || !entry.is_regular_file()) continue;
    if (named_like_audio(entry.path()) || starts_like_audio(entry.path())) {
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

std::vector<std::string> recording_keys(const std::vector<std::string>& paths) {
  std::map<std::string, std::vector<std::size_t>> namesakes;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    namesakes[key_with_folders(paths[i], 0, false)].push_back(i);
  }
  std::vector<std::string> keys(paths.size());
  std::set<std::string> taken;
  for (const auto& [name, members] : namesakes) {
    if (members.size() == 1) taken.insert(keys[members[0]] = name);
  }
  for (const auto& [name, members] : namesakes) {
    if (members.size() == 1) continue;
    PathList whole;
    for (const auto i : members)
      whole.push_back(std::filesystem::absolute(paths[i]).lexically_normal());
    const std::vector<std::string> wanted = distinguishing_keys(whole);
    for (std::size_t m = 0; m < members.size(); ++m) {
      std::string& key = keys[members[m]] = wanted[m];
      for (int number = 2; !taken.insert(key).second; ++number) {
        key = fmt::format("{}_{}", wanted[m], number);
      }
    }
  }
  return keys;
}

}  // namespace quorum
