#pragma once

#include <memory>
#include <span>
#include <vector>

#include "io/serial.h"

struct soxr;

namespace quorum {

inline constexpr int kMostSampleRate = 768'000;
inline constexpr float kFullScale = 32768;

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

/// Changes the rate of a stream of interleaved samples, a block at a time.
class Resampler {
 public:
  Resampler(double from, double to, int num_channels);

  /// Appends to `output` what is ready. The filter holds the rest back until finish().
  void process(std::span<const float> input, std::vector<float>& output);
  void finish(std::vector<float>& output);

 private:
  void run(const float* input, std::size_t count, std::vector<float>& output);

  std::unique_ptr<soxr, void (*)(soxr*)> filter_;
  double from_, to_;
  int num_channels_;
  std::size_t taken_ = 0, given_ = 0;
};

/// The same sound at another rate.
Audio resample(Audio audio, int sample_rate);

/// Plays `factor` times as fast, as a tape would: tempo and pitch change together.
Audio change_speed(Audio audio, double factor);

}  // namespace quorum
