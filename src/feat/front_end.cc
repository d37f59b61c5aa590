#include "feat/front_end.h"

#include "base/random.h"
#include "feat/cmvn.h"

namespace quorum {
namespace {

/// Extends the signal by reflection, so that frame t is centred on sample (t + 1/2)·shift.
std::vector<float> with_mirrored_ends(std::span<const float> samples, int length, int shift) {
  const std::int64_t size = std::ssize(samples);
  const std::int64_t num_frames = (size + shift / 2) / shift;
  if (num_frames == 0) return {};
  std::vector<float> extended((num_frames - 1) * shift + length);
  std::int64_t position = shift / 2 - length / 2;
  for (float& sample : extended) {
    std::int64_t i = position++;
    while (i < 0 || i >= size) i = i < 0 ? -1 - i : 2 * size - 1 - i;
    sample = samples[i];
  }
  return extended;
}

}  // namespace

FrontEnd FrontEnd::read(const std::string& path) {
  const FrontEndOptions options = FrontEndOptions::read(path);
  try {
    return FrontEnd(options);
  } catch (const Error& error) {
    fail("{}: {}", path, error.what());
  }
}

Matrix FrontEnd::compute(std::string_view key, Audio audio) const {
  const double duration = audio.duration();
  if (duration < options().min_duration) {
    fail_utterance("it lasts {:.3f} seconds, less than --min-duration", duration);
  }
  const bool is_higher = audio.sample_rate > sample_rate();
  if (audio.sample_rate != sample_rate() &&
      !(is_higher ? options().allow_downsample : options().allow_upsample)) {
    fail_utterance("its rate is {} Hz, not {}; set --sample-frequency, or --allow-{}sample=true",
                   audio.sample_rate, sample_rate(), is_higher ? "down" : "up");
  }
  std::vector<float> samples = resample(std::move(audio), sample_rate()).samples;
  if (options().dither > 0) {
    add_dither(samples, options().dither, static_cast<std::uint32_t>(Random(0, key).bits()));
  }
  if (!options().snip_edges) samples = with_mirrored_ends(samples, plan_.length, plan_.shift);
  if (std::ssize(samples) < plan_.length) {
    fail_utterance("it lasts {:.1f} ms, too short for one frame", 1000 * duration);
  }
  Matrix features = analyse(plan_, samples);
  check_features(features);
  if (options().subtract_mean) Normaliser(cmvn_stats(features), {}).apply(features);
  return features;
}

}  // namespace quorum
