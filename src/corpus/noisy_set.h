// Data directories whose utterances are each in one condition of noise, as in Aurora 2.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "audio/audio.h"
#include "io/data_dir.h"

namespace quorum {

inline constexpr int kDigitSampleRate = 8000;
inline constexpr std::array<std::string_view, 10> kDigitNames{
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"};

inline constexpr std::string_view kCleanSnr = "clean";
inline constexpr std::array<std::string_view, 5> kTrainingSnrs{kCleanSnr, "20", "15", "10", "5"};
inline constexpr std::array<std::string_view, 7> kTestSnrs{kCleanSnr, "20", "15", "10",
                                                           "5",       "0",  "-5"};

struct NoiseCondition {
  std::string set;    ///< A has the noises of training, B others, and C another channel.
  std::string noise;  ///< Clean speech is listed under each noise, as its highest SNR.
  std::string snr;    ///< In dB, or kCleanSnr.

  auto operator<=>(const NoiseCondition&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct NoisyUtterance {
  std::string key, speaker;
  std::vector<std::string_view> words;
  NoiseCondition condition;
};

/// Writes a data directory with utt2set, utt2noise and utt2snr, and its audio in `audio`.
class NoisySetWriter {
 public:
  explicit NoisySetWriter(std::string folder);

  void add(const NoisyUtterance& utterance, const Audio& audio);
  /// A further file, such as spk2gender.
  KeyedLines& table(const std::string& name) { return data_.extras[name]; }
  void commit() const;

 private:
  std::string folder_;
  DataDir data_;
  std::size_t num_words_ = 0;
};

}  // namespace quorum
