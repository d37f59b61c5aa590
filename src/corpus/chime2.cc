#include "corpus/chime2.h"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "base/log.h"
#include "corpus/corpus.h"
#include "corpus/wsj.h"

namespace quorum {
namespace {

constexpr int kChimeRate = 16000;

struct ChimeSnr {
  std::string_view folder, decibels;
};
constexpr std::array<ChimeSnr, 6> kChimeSnrs{
    {{"m6dB", "-6"}, {"m3dB", "-3"}, {"0dB", "0"}, {"3dB", "3"}, {"6dB", "6"}, {"9dB", "9"}}};

struct ChimeSet {
  std::string_view name, folder;
  std::string_view index;  ///< WSJ0's list of the same utterances, if it has one.
  std::size_t size;        ///< Sentences in the published corpus.
  bool at_every_snr;
};
constexpr std::array<ChimeSet, 3> kChimeSets{{{"train", "si_tr_s", "tr_s_wv1.ndx", 7138, false},
                                              {"dev", "si_dt_05", "", 410, true},
                                              {"eval", "si_et_05", "si_et_05.ndx", 330, true}}};

/// Paths by utterance id.
std::map<std::string, std::string> chime_recordings(const std::optional<std::string>& folder) {
  FilesByName files;
  if (folder) index_files(*folder, files);
  std::map<std::string, std::string> recordings;
  for (const auto& [name, path] : files) {
    if (name.size() == 12 && name.ends_with(".wav")) recordings.emplace(name.substr(0, 8), path);
  }
  return recordings;
}

/// A copy of WSJ0. Its files are found by name, since copies arrange them in many ways.
class Wsj0 {
 public:
  explicit Wsj0(const std::string& folder) : folder_(existing_folder(folder, "the WSJ0 corpus")) {
    const auto root = find_root(folder_, [](const std::string& candidate) {
      constexpr std::array kSigns{"11-4.1",   "11-13.1",      "wsj0",
                                  "transcrp", "doc/lng_modl", "lng_modl"};
      return std::ranges::any_of(
          kSigns, [&](auto sign) { return find_folder(candidate, sign).has_value(); });
    });
    if (!root) {
      fail("{}: this is not WSJ0 (LDC93S6B), which has the discs 11-1.1 to 11-15.1, or wsj0/",
           folder_);
    }
    index_files(*root, files_);
  }

  const std::string& folder() const { return folder_; }

  std::optional<std::string> file(std::string_view name) const {
    const auto [first, last] = files_.equal_range(name);
    return first == last ? std::nullopt : std::optional(first->second);
  }

  /// A session's .dot file may be on several discs.
  const std::vector<std::string>* transcript(const std::string& id) {
    const auto [first, last] = files_.equal_range(dot_name(id));
    for (auto dot = first; dot != last; ++dot) transcripts_.merge(read_dot(Input(dot->second)));
    files_.erase(first, last);
    const auto found = transcripts_.find(id);
    return found == transcripts_.end() ? nullptr : &found->second;
  }

  static std::string dot_name(const std::string& id) { return id.substr(0, 6) + "00.dot"; }

 private:
  std::string folder_;
  FilesByName files_;
  DotTranscripts transcripts_;
};

/// For each utterance id, its file at each SNR at which it has one.
using ChimeMixtures = std::map<std::string, std::map<const ChimeSnr*, std::string>>;

ChimeMixtures find_chime_mixtures(const std::string& root, const ChimeSet& set, const Wsj0& wsj0,
                                  CorpusCheck& check) {
  const std::string path = fmt::format("isolated/{}", set.folder);
  ChimeMixtures mixtures;
  std::vector<const ChimeSnr*> present;
  std::vector<std::string_view> absent;
  for (const ChimeSnr& snr : kChimeSnrs) {
    const auto recordings =
        chime_recordings(find_folder(root, fmt::format("{}/{}", path, snr.folder)));
    for (const auto& [id, audio] : recordings) mixtures[id][&snr] = audio;
    if (recordings.empty()) {
      absent.push_back(snr.folder);
    } else {
      present.push_back(&snr);
    }
  }
  if (mixtures.empty()) {
    check.lacks(fmt::format("{}/{} is missing, or has no WAV files under m6dB to 9dB", root, path));
    return mixtures;
  }
  for (const std::string_view snr : absent) {
    check.omits(fmt::format("{}/{}/{} is missing or empty", root, path, snr));
  }
  for (const auto& [id, files] : mixtures) {
    for (const ChimeSnr* snr : present) {
      if (!set.at_every_snr || files.contains(snr)) continue;
      check.omits(fmt::format("{}/{}/{} lacks {}.wav", root, path, snr->folder, id));
    }
  }
  if (const auto index = wsj0.file(set.index); index && absent.empty()) {
    for (const std::string& id : read_wsj_index(Input(*index))) {
      if (mixtures.contains(id)) continue;
      check.omits(fmt::format("{}/{} lacks {}.wav, which {} lists", root, path, id, set.index));
    }
  }
  return mixtures;
}

/// The SNR goes into each key, since the files of all six have the same name.
DataDir chime_data(const ChimeSet& set, const ChimeMixtures& mixtures, Wsj0& wsj0, int channels,
                   CorpusCheck& check) {
  DataDir data;
  for (const auto& [id, files] : mixtures) {
    const std::vector<std::string>* words = wsj0.transcript(id);
    if (words == nullptr) {
      check.omits(fmt::format("{} has no transcript of {} ({}), which belongs in {}", wsj0.folder(),
                              id, set.folder, Wsj0::dot_name(id)));
      continue;
    }
    if (words->empty() && set.name == "train") {
      warn("{}: left out: its transcript is empty", id);
      continue;
    }
    for (const auto& [snr, audio] : files) {
      if (!check.audio(audio, kChimeRate, channels)) continue;
      const std::string key = fmt::format("{}_{}", id, snr->folder);
      data.add(key, id.substr(0, 3), audio, fmt::to_string(fmt::join(*words, " ")));
      data.extras["utt2snr"][key] = snr->decibels;
    }
  }
  return data;
}

/// The training speech in the room without noise. `scaled` has the same at other levels.
DataDir chime_noise_free(const std::string& root, CorpusCheck& check) {
  auto recordings = chime_recordings(find_folder(root, "reverberated/si_tr_s"));
  if (recordings.empty()) recordings = chime_recordings(find_folder(root, "scaled/si_tr_s"));
  if (recordings.empty()) {
    check.lacks(
        fmt::format("{} has neither reverberated/si_tr_s nor scaled/si_tr_s, from which "
                    "masking learns",
                    root));
  }
  DataDir data;
  for (const auto& [id, audio] : recordings) {
    if (check.audio(audio, kChimeRate, 2)) data.add(id, id.substr(0, 3), audio);
  }
  return data;
}

}  // namespace

void Chime2Options::register_with(Options& options) {
  options.add("lm", lm, "WSJ0's language model to link to, such as bcb05cnp; empty for none.");
  options.add("masking", masking,
              "Require two channels, and list speech without noise to learn from.");
  check.register_with(options);
}

void prepare_chime2(const std::string& corpus_folder, const std::string& wsj0_folder,
                    const Chime2Options& options, const std::string& out_folder) {
  const std::string corpus = existing_folder(corpus_folder, "the CHiME-2 corpus");
  const auto root = find_root(corpus, [](const std::string& candidate) {
    return find_folder(candidate, "isolated").has_value();
  });
  if (!root) {
    fail(
        "{}: this is not CHiME-2 Track 2 (LDC2017S10), which has data/chime2-wsj0/isolated/ once "
        "its zip files are unpacked",
        corpus);
  }
  Wsj0 wsj0(wsj0_folder);
  CorpusCheck check = options.check;

  // Names come first, since they are quicker to check than contents.
  const std::string lm_name = lower_case(options.lm);
  const auto lm = wsj0.file(lm_name + ".z") ? wsj0.file(lm_name + ".z") : wsj0.file(lm_name);
  if (!lm && !lm_name.empty()) {
    check.lacks(fmt::format("{} has no {}.z, which belongs in 11-13.1/wsj0/doc/lng_modl/base_lm",
                            wsj0.folder(), lm_name));
  }
  std::vector<ChimeMixtures> mixtures;
  mixtures.reserve(kChimeSets.size());
  for (const ChimeSet& set : kChimeSets)
    mixtures.push_back(find_chime_mixtures(*root, set, wsj0, check));
  check.conclude("CHiME-2 and WSJ0");

  std::map<std::string_view, DataDir> sets;
  for (std::size_t s = 0; s < kChimeSets.size(); ++s) {
    sets[kChimeSets[s].name] =
        chime_data(kChimeSets[s], mixtures[s], wsj0, options.masking ? 2 : 1, check);
  }
  if (options.masking) sets["noise_free"] = chime_noise_free(*root, check);
  check.conclude("CHiME-2 and WSJ0");

  for (std::size_t s = 0; s < kChimeSets.size(); ++s) {
    if (mixtures[s].size() == kChimeSets[s].size) continue;
    warn("{} has {} sentences, where the published corpus has {}", kChimeSets[s].folder,
         mixtures[s].size(), kChimeSets[s].size);
  }
  for (const auto& [name, data] : sets)
    write_corpus_set(fmt::format("{}/{}", out_folder, name), data);
  std::filesystem::remove(out_folder + "/lm");
  if (lm) std::filesystem::create_symlink(*lm, out_folder + "/lm");
}

}  // namespace quorum
