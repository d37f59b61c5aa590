#include "audio/mixing.h"

#include <algorithm>
#include <cmath>

#include "audio/audio.h"
#include "audio/convolve.h"

namespace quorum {
namespace {

float magnitude(float sample) { return std::abs(sample); }

void set_power(std::span<float> samples, double wanted) {
  const double power = mean_power(samples);
  if (power > 0) amplify(samples, std::sqrt(wanted / power));
}

}  // namespace

std::vector<float> without_digital_silence(std::span<const float> samples, std::size_t shortest) {
  std::vector<float> kept;
  kept.reserve(samples.size());
  std::size_t run = 0;
  for (const float sample : samples) {
    run = magnitude(sample) < 0.5F ? run + 1 : 0;
    if (run < shortest) kept.push_back(sample);
    if (run == shortest) kept.resize(kept.size() - (shortest - 1));
  }
  return kept;
}

std::vector<float> reverberate(std::span<const float> speech, std::span<const float> response) {
  if (speech.empty()) return {};
  const auto delay = std::ranges::max_element(response, {}, magnitude) - response.begin();
  std::vector<float> result = convolve(speech, response);
  result.erase(result.begin(), result.begin() + delay);
  result.resize(speech.size());
  set_power(result, mean_power(speech));
  return result;
}

std::vector<float> mix_in(std::span<const float> speech, std::span<const float> noise,
                          std::size_t start, double snr) {
  std::vector<float> result;
  result.reserve(speech.size());
  for (auto rest = noise.subspan(start); result.size() < speech.size(); rest = noise) {
    const auto part = rest.first(std::min(rest.size(), speech.size() - result.size()));
    result.insert(result.end(), part.begin(), part.end());
  }
  set_power(result, mean_power(speech) * std::pow(10, -snr / 10));
  for (std::size_t i = 0; i < speech.size(); ++i) result[i] += speech[i];
  return result;
}

void avoid_clipping(std::span<float> samples) {
  constexpr float kLoudest = 32767;
  float peak = 0;
  for (const float sample : samples) peak = std::max(peak, magnitude(sample));
  if (peak > kLoudest) amplify(samples, kLoudest / peak);
}

}  // namespace quorum
