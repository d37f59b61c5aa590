#include "audio/audio.h"

#include <soxr.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>

namespace quorum {
namespace {

std::vector<float> convert_rate(std::vector<float> samples, double from, double to) {
  if (from == to || samples.empty()) return samples;
  Resampler resampler(from, to, 1);
  std::vector<float> result;
  resampler.process(samples, result);
  resampler.finish(result);
  return result;
}

}  // namespace

Resampler::Resampler(double from, double to, int num_channels)
    : filter_(nullptr, soxr_delete), from_(from), to_(to), num_channels_(num_channels) {
  static std::mutex mutex;  // libsoxr designs its filters with tables that all threads share.
  const std::scoped_lock lock(mutex);
  soxr_error_t fault = nullptr;
  filter_.reset(soxr_create(from, to, num_channels, &fault, nullptr, nullptr, nullptr));
  if (fault != nullptr) fail("cannot resample from {} to {} Hz: {}", from, to, fault);
}

void Resampler::process(std::span<const float> input, std::vector<float>& output) {
  if (!input.empty()) run(input.data(), input.size() / num_channels_, output);
}

void Resampler::finish(std::vector<float>& output) { run(nullptr, 0, output); }

/// No input asks for what the filter still holds.
void Resampler::run(const float* input, std::size_t count, std::vector<float>& output) {
  taken_ += count;
  const std::size_t owed = std::llround(static_cast<double>(taken_) * to_ / from_) - given_;
  const std::size_t start = output.size();
  output.resize(start + owed * num_channels_);
  std::size_t done = 0;
  float nowhere = 0;  // libsoxr gives a null output a meaning of its own.
  const soxr_error_t fault = soxr_process(filter_.get(), input, count, nullptr,
                                          owed > 0 ? &output[start] : &nowhere, owed, &done);
  if (fault != nullptr) fail("cannot resample from {} to {} Hz: {}", from_, to_, fault);
  given_ += done;
  if (input != nullptr) output.resize(start + done * num_channels_);
}

void Audio::write(Writer& writer) const {
  constexpr std::uint32_t kHeaderBytes = 36;
  if (!writer.binary()) fail("audio has no text form; leave the `t` out of the specifier");
  if (samples.size() > (UINT32_MAX - kHeaderBytes) / 2) fail("the audio is too long for WAV");
  std::vector<std::int16_t> codes(samples.size());
  std::ranges::transform(samples, codes.begin(), [](float sample) {
    return static_cast<std::int16_t>(std::lrint(std::clamp(sample, -32768.0F, 32767.0F)));
  });
  const auto num_bytes = static_cast<std::uint32_t>(2 * codes.size());
  struct {
    std::uint32_t chunk_size;
    std::uint16_t encoding, channels;
    std::int32_t samples_per_second, bytes_per_second;
    std::uint16_t bytes_per_sample, bits;
  } const format{16, 1, 1, sample_rate, 2 * sample_rate, 2, 16};

  Output& output = writer.output();
  output.write("RIFF");
  output.write_raw(kHeaderBytes + num_bytes);
  output.write("WAVEfmt ");
  output.write_raw(format);
  output.write("data");
  output.write_raw(num_bytes);
  output.write_array<std::int16_t>(codes);
}

double mean_power(std::span<const float> samples) {
  double sum = 0;
  for (const double sample : samples) sum += sample * sample;
  return samples.empty() ? 0 : sum / static_cast<double>(samples.size());
}

void amplify(std::span<float> samples, double gain) {
  for (float& sample : samples) sample *= static_cast<float>(gain);
}

Audio resample(Audio audio, int sample_rate) {
  return {convert_rate(std::move(audio.samples), audio.sample_rate, sample_rate), sample_rate};
}

Audio change_speed(Audio audio, double factor) {
  audio.samples = convert_rate(std::move(audio.samples), factor, 1);
  return audio;
}

}  // namespace quorum
