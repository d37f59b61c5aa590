#include "audio/audio_file.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "audio/audio_stream.h"
#include "base/log.h"

namespace quorum {

std::vector<float> Channel::pick(std::vector<float> samples, int num_channels,
                                 const std::string& name) const {
  static std::atomic<bool> warned = false;
  if (index >= num_channels) {
    fail_utterance("{}: it has {} channel(s), so there is no --channel={}", name, num_channels,
                   index);
  }
  if (num_channels == 1) return samples;
  if (index == kMono && !warned.exchange(true)) {
    warn("{}: it has {} channels; reading the first, here and in others like it (see --channel)",
         name, num_channels);
  }
  std::vector<float> picked(samples.size() / num_channels);
  const std::size_t first = std::max(index, 0);
  for (std::size_t i = 0; i < picked.size(); ++i) picked[i] = samples[first + i * num_channels];
  return picked;
}

AudioFile::AudioFile(AudioBytes bytes) : bytes_(std::make_shared<AudioBytes>(std::move(bytes))) {
  parts_ = parts_for_libsndfile(*bytes_);
  const auto differ = [](const AudioPart& a, const AudioPart& b) {
    return a.format.sample_rate != b.format.sample_rate ||
           a.format.num_channels != b.format.num_channels;
  };
  if (parts_.empty() || std::ranges::adjacent_find(parts_, differ) != parts_.end()) hold_decoded();
  sample_rate_ = parts_[0].format.sample_rate;
  num_channels_ = parts_[0].format.num_channels;
  for (const AudioPart& part : parts_) num_samples_ += part.num_samples.value_or(0);
}

/// Neither FFmpeg's output nor resampled parts can seek, so they are decoded once.
void AudioFile::hold_decoded() {
  AudioStream stream(bytes_, std::move(parts_));
  bytes_ = std::make_shared<AudioBytes>(AudioBytes::held(stream.name()));
  for (std::vector<float> block; !(block = stream.read_interleaved(1 << 14)).empty();) {
    amplify(block, 1 / kFullScale);
    bytes_->append({reinterpret_cast<const char*>(block.data()), block.size() * sizeof(float)});
  }
  const AudioFormat format = float_format(stream.sample_rate(), stream.num_channels());
  parts_ = {{.end = bytes_->size(),
             .format = format,
             .num_samples = bytes_->size() / bytes_per_sample(format)}};
}

SampleRange AudioFile::range_of(const Segment& segment) const {
  constexpr double kMostOvershoot = 0.5;
  const double duration = static_cast<double>(num_samples_) / sample_rate_;
  if (num_samples_ == 0) fail_utterance("{}: it holds no samples", bytes_->name());
  if (segment.start >= duration || segment.end > duration + kMostOvershoot) {
    fail_utterance("{}: it lasts {:.3f} seconds, but the segment runs from {} to {}",
                   bytes_->name(), duration, segment.start, segment.end);
  }
  const bool to_the_end = segment.end == Segment::kToTheEnd || segment.end >= duration;
  return {std::llround(segment.start * sample_rate_),
          to_the_end ? num_samples_ : std::llround(segment.end * sample_rate_)};
}

PartDecoder& AudioFile::decoder_of(std::size_t part) {
  if (!decoder_ || part != part_) decoder_ = std::make_unique<PartDecoder>(*bytes_, parts_[part]);
  part_ = part;
  return *decoder_;
}

void AudioFile::seek(std::int64_t sample) {
  std::size_t part = 0;
  for (; part + 1 < parts_.size() && sample >= parts_[part].num_samples; ++part) {
    sample -= parts_[part].num_samples.value_or(0);
  }
  decoder_of(part).seek(sample);
}

std::vector<float> AudioFile::read_next(Channel channel, std::int64_t count) {
  constexpr std::int64_t kBlock = 4096;
  constexpr std::int64_t kMostReserved = 1 << 24;  // A damaged header may claim any length.
  std::vector<float> samples, block;
  samples.reserve(std::min(count, kMostReserved));
  do {
    while (decoder_of(part_).samples_left() == 0 && part_ + 1 < parts_.size())
      decoder_of(part_ + 1);
    block.clear();
    decoder_->read(std::min(kBlock, count - std::ssize(samples)), block);
    block = channel.pick(std::move(block), num_channels_, bytes_->name());
    samples.insert(samples.end(), block.begin(), block.end());
  } while (!block.empty() && std::ssize(samples) < count);
  return samples;
}

Audio AudioFile::read(Channel channel, const Segment& segment) {
  const SampleRange range = range_of(segment);
  constexpr std::int64_t kMostSamples = 1 << 28;
  if (range.size() > kMostSamples) {
    fail_utterance("{}: {} samples are over the limit of {} for one utterance; see segment-audio",
                   bytes_->name(), range.size(), kMostSamples);
  }
  if (channel.index == Channel::kMono) channel.index = segment.channel;
  seek(range.first);
  return {read_next(channel, range.size()), sample_rate_};
}

AudioFile& UtteranceReader::recording_of(const Utterance& utterance) {
  if (!open_file_ || open_id_ != utterance.recording) {
    open_file_ = std::make_unique<AudioFile>(data_.recordings.at(utterance.recording));
    open_id_ = utterance.recording;
  }
  return *open_file_;
}

}  // namespace quorum
