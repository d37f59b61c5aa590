#include "corpus/aurora2_files.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/log.h"
#include "base/text.h"
#include "corpus/media.h"
#include "text/transcripts.h"

namespace quorum {
namespace {

struct AuroraTestSet {
  std::string name, folder;
  std::vector<std::string> noises;  ///< N1, N2 and so on.
};

/// Set A's noises are those of training.
std::vector<AuroraTestSet> aurora_test_sets() {
  return {{"A", "testa", {"subway", "babble", "car", "exhibition"}},
          {"B", "testb", {"restaurant", "street", "airport", "station"}},
          {"C", "testc", {"subway", "street"}}};
}

/// The path of an entry of `folder` whose name matches in any case, or else the path as spelled.
std::string aurora_entry(const std::string& folder, const std::string& name) {
  std::error_code absent;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator(folder, absent)) {
    if (lower_case(path.filename().string()) == lower_case(name)) return path;
  }
  return folder + "/" + name;
}

std::string aurora_folder_name(int noise, std::string_view snr) {
  return snr == kCleanSnr ? fmt::format("clean{}", noise) : fmt::format("N{}_SNR{}", noise, snr);
}

/// `stem` is like fak_3z82a: the speaker, then the digits, then the take.
NoisyUtterance parse_aurora_name(const std::string& stem, const std::string& path) {
  const bool well_formed = stem.size() >= 6 && (stem[0] == 'f' || stem[0] == 'm') &&
                           stem.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == 3 &&
                           stem[3] == '_' && (stem.back() == 'a' || stem.back() == 'b') &&
                           stem.find_first_not_of("123456789zo", 4) == stem.size() - 1;
  if (!well_formed) fail("{}: expected a name like FAK_3Z82A.08", path);
  NoisyUtterance utterance{.speaker = stem.substr(0, 3)};
  for (const char c : stem.substr(4, stem.size() - 5)) {
    utterance.words.push_back(c == 'o' ? "oh" : kDigitNames[c == 'z' ? 0 : c - '0']);
  }
  return utterance;
}

class AuroraSurvey {
 public:
  explicit AuroraSurvey(std::string root) : root_(std::move(root)) {}

  /// Adds a folder's files, with `tag` after their keys, and returns their names in lower case.
  std::set<std::string> add(const std::string& folder, const std::string& tag,
                            const NoiseCondition& condition, std::vector<AuroraFile>& files) {
    std::map<std::string, std::string> paths;
    std::error_code absent;
    for (const std::filesystem::path& path : std::filesystem::directory_iterator(folder, absent)) {
      const std::string stem = lower_case(path.stem().string());
      if (path.extension() == ".08" && !stem.starts_with('.')) paths[stem] = path;
    }
    if (paths.empty()) lacks(folder + "/*.08");
    std::set<std::string> names;
    for (const auto& [stem, path] : paths) {
      const auto size = std::filesystem::file_size(path, absent);
      if (absent) fail("{}: {}", path, absent.message());
      if (size == 0 || size % 2 != 0)
        fail("{}: {} bytes are not 16-bit audio; truncated?", path, size);
      files.push_back({path, parse_aurora_name(stem, path)});
      files.back().utterance.key = lower_case(fmt::format("{}-{}", stem, tag));
      files.back().utterance.condition = condition;
      names.insert(stem);
    }
    return names;
  }

  /// One noise has the same sentences at every SNR, so a gap in one folder shows in the others.
  void add_test_noise(const AuroraTestSet& set, int noise, std::vector<AuroraFile>& files) {
    std::map<std::string, std::set<std::string>> names_in;
    std::set<std::string> all;
    for (const std::string_view snr : kTestSnrs) {
      const std::string name = aurora_folder_name(noise, snr);
      const std::string folder = aurora_entry(aurora_entry(root_, set.folder), name);
      names_in[folder] = add(folder, set.folder + "-" + name,
                             {set.name, set.noises[noise - 1], std::string(snr)}, files);
      all.insert(names_in[folder].begin(), names_in[folder].end());
    }
    for (const auto& [folder, names] : names_in) {
      for (const std::string& name : all) {
        if (!names.empty() && !names.contains(name)) lacks(fmt::format("{}/{}.08", folder, name));
      }
    }
  }

  void finish() const {
    if (!missing_.empty())
      fail("{}: Aurora 2 is incomplete; missing: {}", root_, list_keys(missing_));
  }

 private:
  void lacks(const std::string& path) { missing_.push_back(path.substr(root_.size() + 1)); }

  std::string root_;
  std::vector<std::string> missing_;
};

}  // namespace

AuroraFiles find_aurora2_files(const std::string& corpus) {
  const auto inner_or_itself = [](const std::string& folder, const std::string& name) {
    const std::string inner = aurora_entry(folder, name);
    return std::filesystem::is_directory(inner) ? inner : folder;
  };
  const std::string root = inner_or_itself(corpus, "speechdata");
  const std::string train = aurora_entry(root, "train");
  if (!std::filesystem::exists(train) && !std::filesystem::exists(aurora_entry(root, "testa"))) {
    fail("{}: this is not Aurora 2, which has speechdata/train and speechdata/testa", corpus);
  }

  AuroraFiles files;
  AuroraSurvey survey(root);
  const std::vector<AuroraTestSet> sets = aurora_test_sets();
  survey.add(aurora_entry(train, "clean"), "train-clean", {"A", "none", std::string(kCleanSnr)},
             files.train_clean);
  const std::string multi = inner_or_itself(train, "multi");
  for (int noise = 1; noise <= std::ssize(sets[0].noises); ++noise) {
    for (const std::string_view snr : kTrainingSnrs) {
      const std::string name = aurora_folder_name(noise, snr);
      survey.add(aurora_entry(multi, name), "train-" + name,
                 {"A", sets[0].noises[noise - 1], std::string(snr)}, files.train_multi);
    }
  }
  for (const AuroraTestSet& set : sets) {
    for (int noise = 1; noise <= std::ssize(set.noises); ++noise) {
      survey.add_test_noise(set, noise, files.test);
    }
  }
  survey.finish();

  constexpr std::size_t kTrainingFiles = 8440, kTestFiles = 70'070;
  if (files.train_clean.size() != kTrainingFiles || files.train_multi.size() != kTrainingFiles ||
      files.test.size() != kTestFiles) {
    warn("{}: {} clean, {} multi-condition and {} test files, where {}, {} and {} are usual", root,
         files.train_clean.size(), files.train_multi.size(), files.test.size(), kTrainingFiles,
         kTrainingFiles, kTestFiles);
  }
  return files;
}

}  // namespace quorum
