#pragma once

#include <span>
#include <vector>

#include "io/serial.h"

namespace quorum {

inline constexpr int kMostSampleRate = 768'000;

/// One channel of sound on the 16-bit scale, where full scale is 32768.
struct Audio {
  std::vector<float> samples;
  int sample_rate = 0;

  double duration() const { return static_cast<double>(samples.size()) / sample_rate; }

  /// As 16-bit WAV, alone or in a table. Samples beyond full scale are clipped.
  void write(Writer& writer) const;
  static constexpr bool kUnmarked = true;
};

/// The mean square, which is 0 for no samples.
double mean_power(std::span<const float> samples);

void amplify(std::span<float> samples, double gain);

/// The same sound at another rate.
Audio resample(Audio audio, int sample_rate);

/// Plays `factor` times as fast, as a tape would: tempo and pitch change together.
Audio change_speed(Audio audio, double factor);

}  // namespace quorum
