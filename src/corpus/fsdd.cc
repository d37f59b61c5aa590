#include "corpus/fsdd.h"

#include <array>
#include <filesystem>

#include "base/error.h"
#include "base/text.h"

namespace quorum {
namespace {

/// For each digit, the path of each take.
using TakesByDigit = std::array<std::map<int, std::string>, 10>;

std::map<std::string, TakesByDigit> find_fsdd_takes(const std::string& folder) {
  std::map<std::string, TakesByDigit> speakers;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator(folder)) {
    const std::string stem = path.stem(), extension = path.extension();
    if (stem.starts_with('.') || (extension != ".wav" && extension != ".flac")) continue;
    const std::vector<std::string_view> fields = split(stem, '_');
    const int digit = parse_number<int>(fields.front()).value_or(-1);
    const std::optional<int> take = parse_number<int>(fields.back());
    if (fields.size() != 3 || digit < 0 || digit > 9 || !take) {
      fail("{}: expected a name like 7_jackson_32.wav", path.string());
    }
    const auto [first, is_new] = speakers[std::string(fields[1])][digit].emplace(*take, path);
    if (!is_new) fail("{} and {} are the same take; keep one", first->second, path.string());
  }
  return speakers;
}

}  // namespace

FsddSplit split_fsdd(const std::string& corpus) {
  const std::string inner = corpus + "/recordings";
  const std::string folder = std::filesystem::is_directory(inner) ? inner : corpus;
  FsddSplit parts;
  for (const auto& [speaker, digits] : find_fsdd_takes(folder)) {
    for (int digit = 0; digit < std::ssize(digits); ++digit) {
      const std::size_t fifth = digits[digit].size() / 5;
      if (fifth == 0) {
        fail("{}: {} has {} takes of {}, and at least 5 are needed", folder, speaker,
             digits[digit].size(), digit);
      }
      for (std::size_t rank = 0; const auto& [take, path] : digits[digit]) {
        auto& part = rank < fifth ? parts.eval : rank < 2 * fifth ? parts.dev : parts.train;
        part[speaker].push_back({path, digit});
        ++rank;
      }
    }
  }
  if (parts.train.empty()) {
    fail("{}: this is not the Free Spoken Digit Dataset, which has recordings/0_george_0.wav",
         corpus);
  }
  return parts;
}

}  // namespace quorum
