#include "corpus/esc10.h"

#include <algorithm>
#include <filesystem>

#include "base/error.h"
#include "base/text.h"

namespace quorum {

std::vector<std::string> find_noise_clips(const std::string& corpus, const NoiseClass& noise,
                                          int first_fold, int last_fold) {
  namespace fs = std::filesystem;
  const bool is_esc50 = fs::is_directory(corpus + "/audio");
  const fs::path folder = fs::path(corpus) / (is_esc50 ? "audio" : noise.esc10_folder);
  if (!fs::is_directory(folder)) {
    fail("{}: this is neither ESC-10, which has the folder '{}', nor ESC-50, which has 'audio'",
         corpus, noise.esc10_folder);
  }
  std::vector<std::string> clips;
  for (const fs::path& path : fs::directory_iterator(folder)) {
    const std::string stem = path.stem(), extension = path.extension();
    if (extension != ".ogg" && extension != ".wav" && extension != ".flac") continue;
    const std::vector<std::string_view> fields = split(stem, '-');
    const int fold = parse_number<int>(fields[0]).value_or(0);
    if (fold < first_fold || fold > last_fold) continue;
    if (!is_esc50 || parse_number<int>(fields.back()) == noise.esc50_target) clips.push_back(path);
  }
  if (clips.empty()) {
    fail("{}: there is no clip of {} whose name starts with a fold from {} to {}", folder.string(),
         noise.name, first_fold, last_fold);
  }
  std::ranges::sort(clips);
  return clips;
}

}  // namespace quorum
