#include "corpus/csj_talks.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"
#include "corpus/corpus.h"

namespace quorum {
namespace {

struct CsjTestSet {
  std::string_view name, talks;
};
constexpr std::array<CsjTestSet, 3> kCsjTestSets{{
    {"eval1",
     "A01M0097 A01M0110 A01M0137 A03M0106 A03M0112 A03M0156 A04M0051 A04M0121 A04M0123 A05M0011"},
    {"eval2",
     "A01F0001 A01F0034 A01F0063 A01M0056 A01M0141 A02M0012 A03F0072 A03M0016 A06F0135 A06M0064"},
    {"eval3",
     "S00F0019 S00F0066 S00F0148 S00F0152 S00M0008 S00M0070 S00M0079 S00M0112 S00M0213 S01F0105"},
}};
constexpr std::string_view kCsjExcluded = "D01M0019 D02M0028 D03M0017 D04M0056 R00M0187 S05M0613";

using CsjEdition = std::vector<std::string>;

/// The folders of each edition: the USB stick, the DVDs, and the CSJ2004 copy.
std::vector<CsjEdition> csj_editions() {
  CsjEdition discs;
  for (int disc = 3; disc <= 17; ++disc) discs.push_back(fmt::format("dvd{}", disc));
  return {
      {"MORPH/SDB/core", "MORPH/SDB/noncore", "WAV/core", "WAV/noncore"}, discs, {"sdb", "WAV"}};
}

/// The edition of which the folder has the most parts, if it has any.
std::optional<CsjEdition> csj_edition_in(const std::string& folder) {
  std::optional<CsjEdition> best;
  std::ptrdiff_t most = 0;
  for (const CsjEdition& edition : csj_editions()) {
    const auto found = std::ranges::count_if(edition, [&](const std::string& part) {
      return part != "WAV" &&
             find_folder(folder, part);  // Many a corpus has a folder of that name.
    });
    if (found <= most) continue;
    most = found;
    best = edition;
  }
  return best;
}

bool is_csj_id(std::string_view id) {
  constexpr std::string_view kDigits = "0123456789";
  return id.size() == 8 && std::string_view("ASRDM").find(id[0]) != id.npos &&
         id.find_first_not_of(kDigits, 1) == 3 && (id[3] == 'M' || id[3] == 'F') &&
         id.find_first_not_of(kDigits, 4) == id.npos;
}

CsjTalks csj_talks_among(const FilesByName& files) {
  CsjTalks talks;
  for (const auto& [name, path] : files) {
    const std::string stem = upper_case(name.substr(0, name.rfind('.'))), id = stem.substr(0, 8);
    if (!is_csj_id(id)) continue;
    const bool is_recording = id[0] == 'D' ? stem == id + "-L" || stem == id + "-R" : stem == id;
    if (name.ends_with(".sdb") && stem == id) talks[id].sdb = path;
    if (name.ends_with(".wav") && is_recording) talks[id].audio[stem] = path;
  }
  return talks;
}

}  // namespace

CsjTalks find_csj_talks(const std::string& folder, CorpusCheck& check) {
  const std::string corpus = existing_folder(folder, "the CSJ corpus");
  std::optional<CsjEdition> edition;
  const auto root = find_root(corpus, [&](const std::string& candidate) {
    return (edition = csj_edition_in(candidate)).has_value();
  });
  if (!root) {
    fail("{}: this is not CSJ, which has MORPH/SDB and WAV, or dvd3 to dvd17, or CSJ2004/sdb",
         corpus);
  }
  FilesByName files;
  for (const std::string& part : *edition) {
    const std::size_t before = files.size();
    if (const auto found = find_folder(*root, part)) index_files(*found, files);
    if (files.size() == before) check.omits(fmt::format("{}/{} is missing or empty", *root, part));
  }
  CsjTalks talks = csj_talks_among(files);
  for (const auto& [name, ids] : kCsjTestSets) {
    for (const std::string_view id : split_words(ids)) {
      if (!talks.contains(std::string(id)))
        check.omits(fmt::format("the talk {} of {} is missing", id, name));
    }
  }
  return talks;
}

std::string_view csj_test_set(std::string_view id) {
  for (const auto& [name, ids] : kCsjTestSets) {
    if (ids.find(id) != ids.npos) return name;
  }
  return {};
}

bool is_excluded_from_csj(std::string_view id) { return kCsjExcluded.find(id) != id.npos; }

}  // namespace quorum
