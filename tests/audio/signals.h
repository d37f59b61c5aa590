// Signals and audio files for tests.
#pragma once

#include <sndfile.h>

#include <cmath>
#include <numbers>

#include "base/random.h"
#include "support/files.h"

namespace quorum::test {

inline std::vector<float> tone(double hertz, int rate, int count) {
  std::vector<float> samples(count);
  for (int n = 0; n < count; ++n) {
    samples[n] = static_cast<float>(8000 * std::sin(2 * std::numbers::pi * hertz * n / rate));
  }
  return samples;
}

/// Whole numbers, which 16 bits hold exactly.
inline std::vector<float> white_noise(Random& random, int count, double deviation = 2000) {
  std::vector<float> samples(count);
  for (float& sample : samples)
    sample = static_cast<float>(std::round(deviation * random.normal()));
  return samples;
}

/// Writes interleaved samples at 16 kHz, in one of libsndfile's formats. False if it lacks that.
inline bool encode_audio(const std::string& path, std::vector<float> samples, int format,
                         int channels = 1) {
  SF_INFO header{.samplerate = 16000, .channels = channels, .format = format};
  SNDFILE* file = sf_open(path.c_str(), SFM_WRITE, &header);
  if (file == nullptr) return false;
  for (float& sample : samples) sample /= 32768;
  sf_write_float(file, samples.data(), std::ssize(samples));
  return sf_close(file) == 0;
}

inline auto AllNear(const std::vector<float>& expected, float tolerance) {
  return testing::Pointwise(testing::FloatNear(tolerance), expected);
}

}  // namespace quorum::test
