#include "corpus/data_check.h"

#include <filesystem>
#include <set>

#include "audio/audio_file.h"
#include "base/log.h"
#include "graph/lexicon.h"
#include "graph/transcripts.h"
#include "io/data_dir_files.h"

namespace quorum {
namespace {

class DataChecker {
 public:
  DataChecker(const CheckOptions& options, Problems& problems)
      : options_(options), problems_(problems) {
    if (options.lexicon.empty()) return;
    for (const LexiconEntry& entry : read_lexicon(options.lexicon, problems)) {
      const auto word = static_cast<std::size_t>(words_.add(entry.word));
      if (word == fewest_phones_.size()) fewest_phones_.push_back(entry.phones.size());
      fewest_phones_[word] = std::min(fewest_phones_[word], entry.phones.size());
    }
    if (words_.size() == 0) return;
    oov_word_ = WordId{words_.add("<UNK>")};
    fewest_phones_.resize(words_.size(), 1);
  }

  std::string check(const std::string& folder) {
    folder_ = folder;
    if (training_folder_.empty()) training_folder_ = folder;
    DataDir data = read_data_dir(folder, problems_);
    if (data.utterances.empty()) return fmt::format("{}: no utterances\n", folder);
    check_audio(data);
    const std::string words = check_transcripts(data);
    check_overlap(data);

    double seconds = 0;
    std::size_t measured = 0;
    for (const auto& [id, utterance] : data.utterances) {
      seconds += utterance.duration.value_or(0);
      measured += utterance.duration ? 1 : 0;
    }
    return fmt::format("{}: {} utterances, {} speakers, {}{:.1f} minutes{}\n", folder,
                       data.utterances.size(), data.speakers().size(),
                       measured < data.utterances.size() ? "at least " : "", seconds / 60, words);
  }

 private:
  bool is_training() const { return folder_ == training_folder_; }

  void note(std::string_view kind, std::string_view message) {
    problems_.warning(fmt::format("{}: {}", folder_, kind),
                      fmt::format("{}: {}", folder_, message));
  }

  void refuse(std::string_view kind, std::string_view message) {
    problems_.error(fmt::format("{}: {}", folder_, kind), fmt::format("{}: {}", folder_, message));
  }

  /// Opens each recording once, and fills in the durations.
  void check_audio(DataDir& data) {
    std::map<std::string, std::vector<std::string>> utterances_of;
    for (const auto& [id, utterance] : data.utterances) {
      utterances_of[utterance.recording].push_back(id);
    }
    const std::size_t most = options_.most_commands;
    const std::size_t stride = most > 0 ? (utterances_of.size() + most - 1) / most : 1;
    std::size_t num_commands = 0, num_damaged = 0;
    std::map<int, int> rates;
    for (const auto& [recording, ids] : utterances_of) {
      const std::string& audio = data.recordings.at(recording);
      if (is_command(audio) && num_commands++ % stride != 0) continue;
      show_progress(recording);
      try {
        const AudioFile file(audio);
        ++rates[file.sample_rate()];
        for (const std::string& id : ids)
          num_damaged += measure(file, id, data.utterances[id]) ? 0 : 1;
      } catch (const UtteranceError& error) {
        note("damaged audio", fmt::format("{}: {}", recording, error.what()));
        num_damaged += ids.size();
      } catch (const Error& error) {
        refuse("missing audio", fmt::format("{}: {}", recording, error.what()));
      }
    }
    const std::size_t total = data.utterances.size();
    const bool lone_failure = num_damaged == 1 && total > 1 && options_.most_failed > 0;
    if (static_cast<double>(num_damaged) > options_.most_failed * static_cast<double>(total) &&
        !lone_failure) {
      refuse("audio", fmt::format("{} of {} utterances have no usable audio, more than "
                                  "--max-failed={} allows",
                                  num_damaged, total, options_.most_failed));
    }
    check_rates(rates);
  }

  bool measure(const AudioFile& file, const std::string& id, Utterance& utterance) {
    constexpr double kWindow = 0.025, kLongUtterance = 120, kDurationTolerance = 0.5;
    double seconds = 0;
    try {
      const SampleRange range = file.range_of(utterance.segment.value_or(Segment{}));
      seconds = static_cast<double>(range.size()) / file.sample_rate();
      if (seconds < kWindow) fail_utterance("it lasts only {:.3f} seconds", seconds);
    } catch (const UtteranceError& error) {
      note("damaged audio", fmt::format("{}: {}", id, error.what()));
      return false;
    }
    if (utterance.duration && std::abs(*utterance.duration - seconds) > kDurationTolerance) {
      note("wrong durations", fmt::format("{}: utt2dur says {} seconds, but it lasts {:.2f}", id,
                                          *utterance.duration, seconds));
    }
    if (seconds > kLongUtterance && is_training()) {
      note("long utterances",
           fmt::format("{}: it lasts {:.0f} seconds and may not align; divide it in `segments`", id,
                       seconds));
    }
    utterance.duration = seconds;
    return true;
  }

  void check_rates(const std::map<int, int>& rates) {
    if (rates.empty()) return;
    const int commonest = std::ranges::max_element(rates, {}, [](const auto& rate) {
                            return std::pair(rate.second, rate.first);
                          })->first;
    if (is_training()) training_rate_ = commonest;
    for (const auto& [rate, count] : rates) {
      if (rate == training_rate_ || training_rate_ == 0) continue;
      note("sample rates", fmt::format("{} recordings are at {} Hz, but most of {} is at {} Hz",
                                       count, rate, training_folder_, training_rate_));
    }
  }

  std::string check_transcripts(const DataDir& data) {
    if (options_.require_text && !std::filesystem::exists(folder_ + "/text")) {
      refuse("text", "it has no file `text` with the transcripts");
    }
    std::optional<WordMapper> mapper;
    if (words_.size() > 0) mapper.emplace(words_, oov_word_);
    for (const auto& [id, utterance] : data.utterances) {
      if (!utterance.text) continue;
      if (utterance.text->empty()) note("empty transcripts", id + ": its transcript is empty");
      if (mapper) check_pace(id, mapper->map(split_words(*utterance.text)), utterance.duration);
    }
    if (!mapper || mapper->num_words() == 0) return "";

    const double rate = mapper->oov_rate();
    if (rate > 0) {
      std::string message =
          fmt::format("{:.2f}% of the words are not in the lexicon, most often {}", 100 * rate,
                      mapper->commonest_oov_words(10));
      if (rate > options_.most_oov) message += "; " + mapper->likely_cause();
      // Unknown words in a test set are only errors of recognition.
      if (rate > options_.most_oov && is_training()) {
        refuse("text", message);
      } else {
        note("text", message);
      }
    }
    return fmt::format(", {} words, {:.2f}% OOV", mapper->num_words(), 100 * rate);
  }

  void check_pace(const std::string& id, const Words& words, std::optional<double> seconds) {
    constexpr double kShortestPhone = 0.03;  // Three states, of a frame each.
    std::size_t phones = 0;
    for (const WordId word : words) phones += fewest_phones_[to_int(word)];
    if (!seconds || static_cast<double>(phones) * kShortestPhone <= *seconds) return;
    note("transcripts that are too long",
         fmt::format("{}: {} phones cannot be said in {:.2f} seconds; is this its transcript?", id,
                     phones, *seconds));
  }

  /// Scores on speech that was trained on mean little.
  void check_overlap(const DataDir& data) {
    for (const auto& [id, utterance] : data.utterances) {
      const std::pair speech(data.recordings.at(utterance.recording),
                             utterance.segment.value_or(Segment{}).start);
      if (is_training()) {
        trained_on_.insert(speech);
      } else if (trained_on_.contains(speech)) {
        note("audio that is trained on",
             fmt::format("{}: its audio is also in {}", id, training_folder_));
      }
    }
  }

  const CheckOptions& options_;
  Problems& problems_;
  SymbolTable words_;
  WordId oov_word_{};
  std::vector<std::size_t> fewest_phones_;  // By word.
  std::string folder_, training_folder_;
  int training_rate_ = 0;
  std::set<std::pair<std::string, double>> trained_on_;
};

}  // namespace

void CheckOptions::register_with(Options& options) {
  options.add("lexicon", lexicon, "A lexicon to check, and to check the transcripts against.");
  options.add("require-text", require_text, "Count a directory without transcripts as an error.");
  options.add("max-oov", most_oov,
              "Share of the first directory's words that may be outside the lexicon.", kShare);
  options.add(
      "max-failed", most_failed,
      "Share of the utterances that may have damaged audio. Unless it is 0, one always may.",
      kShare);
  options.add("max-commands", most_commands,
              "Run only this many of a wav.scp's commands, evenly spaced; 0 runs all.",
              at_least(0));
}

std::string check_data(std::span<const std::string> folders, const CheckOptions& options,
                       Problems& problems) {
  DataChecker checker(options, problems);
  std::string summary;
  for (const std::string& folder : folders) summary += checker.check(folder);
  return summary;
}

}  // namespace quorum
