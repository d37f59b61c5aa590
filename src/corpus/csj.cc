#include "corpus/csj.h"

#include <fmt/format.h>

#include <set>

#include "base/log.h"
#include "base/parallel.h"
#include "corpus/corpus.h"
#include "corpus/csj_talks.h"
#include "corpus/kana.h"
#include "corpus/sdb.h"
#include "io/output.h"

namespace quorum {
namespace {

constexpr int kCsjRate = 16000;

/// What a talk is used for.
struct CsjUse {
  std::string id;
  CsjTalk talk;
  std::string set;  ///< train, dev or eval; empty if only its text is used.

  bool is_held_out() const { return set == "dev" || set == "eval"; }
};

/// Whether the talk has the files that its use needs.
bool has_csj_files(const CsjUse& use, CorpusCheck& check) {
  std::vector<std::string> missing;
  if (use.talk.sdb.empty()) missing.push_back(use.id + ".sdb");
  for (const char* side : use.id[0] == 'D' ? std::vector{"-L", "-R"} : std::vector{""}) {
    if (!use.set.empty() && !use.talk.audio.contains(use.id + side))
      missing.push_back(use.id + side + ".wav");
  }
  for (const std::string& name : missing) check.omits(name + " is missing");
  return missing.empty();
}

/// Dev talks are evenly spaced in the order of ids, which spreads them over societies and genders.
void hold_out_csj_dev(std::vector<CsjUse>& uses, std::size_t count) {
  std::vector<CsjUse*> training, lectures;
  for (CsjUse& use : uses) {
    if (use.set == "train") training.push_back(&use);
    if (use.set == "train" && use.id[0] == 'A') lectures.push_back(&use);
  }
  if (count >= training.size()) {
    fail("--dev-talks={} leaves none of the {} talks for training", count, training.size());
  }
  const std::vector<CsjUse*>& pool = lectures.size() >= count ? lectures : training;
  for (std::size_t i = 0; i < count; ++i)
    pool[(2 * i + 1) * pool.size() / (2 * count)]->set = "dev";
}

std::vector<CsjUse> plan_csj(const std::string& folder, const CsjOptions& options,
                             CorpusCheck& check) {
  std::vector<CsjUse> uses;
  for (auto& [id, talk] : find_csj_talks(folder, check)) {
    if (is_excluded_from_csj(id)) continue;
    CsjUse use{id, std::move(talk)};
    if (options.talk_types.find(id[0]) != std::string::npos) use.set = "train";
    if (!csj_test_set(id).empty()) use.set = "eval";
    if (has_csj_files(use, check)) uses.push_back(std::move(use));
  }
  check.conclude("CSJ");
  hold_out_csj_dev(uses, options.dev_talks);
  return uses;
}

/// Gathers the sets, the lexicon and the language model's text, a talk at a time.
class CsjCollector {
 public:
  explicit CsjCollector(CorpusCheck& check) : check_(check) {}

  void add(const CsjUse& use, const std::vector<SdbUnit>& segments) {
    std::map<std::string, std::optional<double>> durations;
    for (const auto& [recording, path] : use.talk.audio) {
      if (!use.set.empty()) durations[recording] = check_.audio(path, kCsjRate, 1);
    }
    for (const SdbUnit& segment : segments) {
      const std::string recording =
          use.id[0] == 'D' ? fmt::format("{}-{}", use.id, segment.side) : use.id;
      const std::string key = fmt::format("{}_{:07}_{:07}", recording, segment.start, segment.end);
      std::string text;
      for (const SdbWord& word : segment.words) {
        text += (text.empty() ? "" : " ") + word.token;
        if (!use.is_held_out()) readings_[word.token].insert(word.katakana);
      }
      if (segment.is_masked()) {
        ++num_masked_;
        continue;
      }
      if (!use.is_held_out()) lm_text_ += fmt::format("{} {}\n", key, text);
      if (!durations[recording]) continue;
      if (segment.end / 1000.0 > *durations[recording] + kMostOvershoot) {
        check_.omits(fmt::format("{}: it lasts {:.1f} s, but its transcript goes on to {} s",
                                 use.talk.audio.at(recording), *durations[recording],
                                 segment.end / 1000.0));
        durations[recording].reset();
        continue;
      }
      add_utterance(
          use, key,
          {recording, recording, Segment{segment.start / 1000.0, segment.end / 1000.0}, text});
    }
  }

  void write(const std::string& folder) {
    info("{} segments are left out, since a name in them is masked", num_masked_);
    for (const char* set : {"eval", "dev", "train"})
      write_corpus_set(folder + "/" + set, sets_[set]);
    write_pronunciations(folder + "/lexicon.txt", lexicon());
    make_folder(folder + "/lm");
    write_text(folder + "/lm/text", lm_text_);
  }

 private:
  static constexpr double kMostOvershoot = 0.5;

  void add_utterance(const CsjUse& use, const std::string& key, const Utterance& utterance) {
    DataDir& data = sets_[use.set];
    if (!data.utterances.emplace(key, utterance).second) {
      warn("{}: left out: {} has a second segment with these times", key, use.talk.sdb);
    }
    data.recordings[utterance.recording] = use.talk.audio.at(utterance.recording);
    if (use.set == "eval") data.extras["utt2test_set"][key] = csj_test_set(use.id);
    // A dialog's id gives the gender of only one side.
    if (use.id[0] != 'D') data.extras["spk2gender"][use.id] = lower_case(use.id.substr(3, 1));
  }

  Pronunciations lexicon() const {
    Pronunciations lexicon{{std::string(kCsjPause), {"sp"}}};
    std::size_t num_unspoken = 0;
    for (const auto& [token, readings] : readings_) {
      if (token == kCsjPause || token.find("×") != token.npos) continue;
      std::set<std::string> variants;
      for (const std::string& katakana : readings) {
        if (const auto phones = katakana_to_phones(katakana)) variants.insert(*phones);
      }
      if (variants.empty()) {
        ++num_unspoken;
      } else {
        lexicon[token].assign(variants.begin(), variants.end());
      }
    }
    info("the lexicon has {} words; {} more have no usable reading, and count as unknown",
         lexicon.size(), num_unspoken);
    return lexicon;
  }

  CorpusCheck& check_;
  std::map<std::string, DataDir> sets_;
  std::map<std::string, std::set<std::string>> readings_;
  std::string lm_text_;
  int num_masked_ = 0;
};

}  // namespace

void CsjOptions::register_with(Options& options) {
  options.add("talk-types", talk_types,
              "The talks to train on: any of A (lectures), S (speeches), R (read), D (dialogs) and "
              "M (others).");
  options.add("dev-talks", dev_talks, "Training talks to hold out as dev.", at_least(1));
  options.add("num-threads", num_threads, "Threads that read transcripts.", between(1, 1024));
  check.register_with(options);
}

void prepare_csj(const std::string& corpus_folder, const CsjOptions& options,
                 const std::string& out_folder) {
  if (options.talk_types.empty() ||
      options.talk_types.find_first_not_of("ASRDM,") != std::string::npos) {
    fail("--talk-types takes some of the letters ASRDM, not '{}'", options.talk_types);
  }
  CorpusCheck check = options.check;
  const std::vector<CsjUse> uses = plan_csj(corpus_folder, options, check);
  CsjCollector collector(check);
  std::size_t num_started = 0, num_done = 0;
  ordered_map(
      options.num_threads,
      [&] {
        return num_started < uses.size() ? std::optional(uses[num_started++].talk.sdb)
                                         : std::nullopt;
      },
      [](const std::string& sdb) { return join_sdb_units(read_sdb(Input(sdb))); },
      [&](const std::vector<SdbUnit>& segments) { collector.add(uses[num_done++], segments); });
  check.conclude("CSJ");
  collector.write(out_folder);
}

}  // namespace quorum
