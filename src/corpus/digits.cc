#include "corpus/digits.h"

#include <fmt/format.h>

#include <filesystem>

#include "audio/audio_file.h"
#include "audio/mixing.h"
#include "base/random.h"
#include "base/text.h"
#include "corpus/corpus.h"
#include "corpus/esc10.h"
#include "corpus/fsdd.h"
#include "corpus/noisy_set.h"

namespace quorum {
namespace {

// Each group has two steady noises and two that come and go.
constexpr std::array<NoiseClass, 4> kSeenNoises{{{"rain", "002 - Rain", 10},
                                                 {"helicopter", "007 - Helicopter", 40},
                                                 {"baby", "004 - Baby cry", 20},
                                                 {"fire", "010 - Fire crackling", 12}}};
constexpr std::array<NoiseClass, 4> kUnseenNoises{{{"waves", "003 - Sea waves", 11},
                                                   {"chainsaw", "008 - Chainsaw", 41},
                                                   {"dog", "001 - Dog bark", 0},
                                                   {"clock", "005 - Clock tick", 38}}};

/// One noise in one of the sets A, B and C.
struct NoiseSource {
  std::string set, name;
  std::vector<std::string> clips;
};

std::vector<NoiseSource> training_noises(const std::string& corpus) {
  std::vector<NoiseSource> sources;
  sources.reserve(kSeenNoises.size());
  for (const NoiseClass& noise : kSeenNoises) {
    sources.push_back({"A", std::string(noise.name), find_noise_clips(corpus, noise, 1, 3)});
  }
  return sources;
}

std::vector<NoiseSource> test_noises(const std::string& corpus, int fold) {
  std::vector<NoiseSource> sources;
  const auto add = [&](const char* set, const NoiseClass& noise) {
    sources.push_back({set, std::string(noise.name), find_noise_clips(corpus, noise, fold, fold)});
  };
  for (const NoiseClass& noise : kSeenNoises) add("A", noise);
  for (const NoiseClass& noise : kUnseenNoises) add("B", noise);
  add("C", kSeenNoises[0]);
  add("C", kUnseenNoises[0]);
  return sources;
}

/// Set C's channel: a first-order high-pass, which thins the voice as a telephone handset does.
void change_channel(std::span<float> samples) {
  constexpr float kPole = 0.41F;  // The corner is at 1 kHz.
  float input = 0, output = 0;
  for (float& sample : samples) {
    output = kPole * output + (1 + kPole) / 2 * (sample - input);
    input = std::exchange(sample, output);
  }
}

/// Decodes each file once.
class SoundCache {
 public:
  const std::vector<float>& get(const std::string& path, bool is_noise) {
    std::vector<float>& samples = sounds_[path];
    if (!samples.empty()) return samples;
    Audio audio = AudioFile(path).read({0});
    if (is_noise) audio.samples = without_digital_silence(audio.samples, audio.sample_rate / 100);
    samples = resample(std::move(audio), kDigitSampleRate).samples;
    if (mean_power(samples) == 0) fail("{}: it is silent", path);
    return samples;
  }

 private:
  std::map<std::string, std::vector<float>> sounds_;
};

struct DigitString {
  std::string speaker;
  std::vector<std::string_view> words;
  std::vector<std::string> sources;
  std::vector<float> samples;
  double pause_db = 0;  ///< How far the pauses bring its mean power below that of the digits.
};

/// Speakers take turns. All of a speaker's recordings are used before any is used again.
class StringMaker {
 public:
  StringMaker(const RecordingsBySpeaker& recordings, int longest, SoundCache& sounds, Random random)
      : longest_(longest), sounds_(sounds), random_(random) {
    for (const auto& [speaker, all] : recordings) decks_.push_back({speaker, all, 0});
  }

  DigitString next() {
    constexpr double kHissSnr = 45;  // No real pause is digital silence.
    Deck& deck = decks_[turn_++ % decks_.size()];
    DigitString string{deck.speaker};
    std::size_t spoken = 0;
    for (int left = 1 + random_.below(longest_); left > 0; --left) {
      string.words.empty() ? pause(string, 0.15, 0.35) : pause(string, 0, 0.1);
      const DigitRecording& recording = draw(deck);
      const std::vector<float>& digit = sounds_.get(recording.path, false);
      string.samples.insert(string.samples.end(), digit.begin(), digit.end());
      string.words.push_back(kDigitNames[recording.digit]);
      string.sources.push_back(std::filesystem::path(recording.path).filename());
      spoken += digit.size();
    }
    pause(string, 0.15, 0.35);
    string.pause_db = 10 * std::log10(static_cast<double>(string.samples.size()) / spoken);
    std::vector<float> hiss(string.samples.size());
    for (float& sample : hiss) sample = static_cast<float>(random_.uniform(-1, 1));
    string.samples = mix_in(string.samples, hiss, 0, kHissSnr - string.pause_db);
    return string;
  }

 private:
  struct Deck {
    std::string speaker;
    std::vector<DigitRecording> recordings;
    std::size_t drawn;
  };

  const DigitRecording& draw(Deck& deck) {
    const std::size_t place = deck.drawn++ % deck.recordings.size();
    if (place == 0) random_.shuffle(deck.recordings);
    return deck.recordings[place];
  }

  void pause(DigitString& string, double shortest, double longest) {
    const auto length = std::lround(random_.uniform(shortest, longest) * kDigitSampleRate);
    string.samples.resize(string.samples.size() + length);
  }

  std::vector<Deck> decks_;
  std::size_t turn_ = 0;
  int longest_;
  SoundCache& sounds_;
  Random random_;
};

struct DigitSetPlan {
  std::string name;  ///< Plans of one name draw the same strings.
  const RecordingsBySpeaker& recordings;
  std::vector<NoiseSource> noises;
  std::span<const std::string_view> snrs;
  int num_words;
};

/// The SNR is that of the digits, without their pauses, and is measured after the channel.
DigitString in_condition(DigitString string, const NoiseSource& source, std::string_view snr,
                         SoundCache& sounds, Random random) {
  const bool other_channel = source.set == "C";
  if (other_channel) change_channel(string.samples);
  if (const std::optional<double> db = parse_number<double>(snr)) {
    const std::string& clip = source.clips[random.below(source.clips.size())];
    std::vector<float> noise = sounds.get(clip, true);
    if (other_channel) change_channel(noise);
    string.samples =
        mix_in(string.samples, noise, random.below(noise.size()), *db - string.pause_db);
    string.sources.push_back(std::filesystem::path(clip).filename());
  }
  avoid_clipping(string.samples);
  return string;
}

/// Gives each condition an equal share of the words, or a little more. `clean_folder` gets the
/// same strings without noise, unless it is empty.
void write_digit_set(const DigitSetPlan& plan, const DigitsOptions& options,
                     const std::string& folder, const std::string& clean_folder = {}) {
  SoundCache sounds;
  StringMaker strings(plan.recordings, options.longest, sounds, Random(options.seed, plan.name));
  NoisySetWriter noisy(folder);
  std::optional<NoisySetWriter> clean;
  if (!clean_folder.empty()) clean.emplace(clean_folder);
  const double share = static_cast<double>(plan.num_words) / plan.noises.size() / plan.snrs.size();
  int number = 0;
  for (const NoiseSource& source : plan.noises) {
    for (const std::string_view snr : plan.snrs) {
      for (double words = 0; words < share;) {
        const DigitString string = strings.next();
        const std::string key = fmt::format("{}-{}-{:06}", string.speaker, plan.name, ++number);
        const auto write = [&](NoisySetWriter& writer, std::string_view level) {
          DigitString heard =
              in_condition(string, source, level, sounds, Random(options.seed, key));
          writer.add(
              {key, heard.speaker, heard.words, {source.set, source.name, std::string(level)}},
              {std::move(heard.samples), kDigitSampleRate});
          writer.table("utt2sources")[key] = fmt::to_string(fmt::join(heard.sources, " "));
        };
        write(noisy, snr);
        if (clean) write(*clean, kCleanSnr);
        words += static_cast<double>(string.words.size());
      }
    }
  }
  noisy.commit();
  if (clean) clean->commit();
}

}  // namespace

void DigitsOptions::register_with(Options& options) {
  const Range sizes = between(1, 1e6);
  options.add("train-words", train_words, "Least number of words in each training set.", sizes);
  options.add("dev-words", dev_words, "Least number of words in dev.", sizes);
  options.add("eval-words", eval_words, "Least number of words in eval.", sizes);
  options.add("longest", longest, "Most digits in a string; 1 gives isolated words.",
              between(1, 100));
  options.add("seed", seed, "Chooses the strings, their pauses and their noise.");
}

void prepare_digits(const std::string& speech_folder, const std::string& noise_folder,
                    const DigitsOptions& options, const std::string& out_folder) {
  const FsddSplit speech =
      split_fsdd(existing_folder(speech_folder, "the Free Spoken Digit Dataset"));
  const std::string noise = existing_folder(noise_folder, "ESC-10 or ESC-50");
  const DigitSetPlan train{"train", speech.train, training_noises(noise), kTrainingSnrs,
                           options.train_words};
  const DigitSetPlan dev{"dev", speech.dev, test_noises(noise, 4), kTestSnrs, options.dev_words};
  const DigitSetPlan eval{"eval", speech.eval, test_noises(noise, 5), kTestSnrs,
                          options.eval_words};
  write_digit_set(train, options, out_folder + "/train_multi", out_folder + "/train_clean");
  write_digit_set(dev, options, out_folder + "/dev");
  write_digit_set(eval, options, out_folder + "/eval");
}

}  // namespace quorum
