#include "audio/audio_stream.h"

#include <algorithm>
#include <utility>

namespace quorum {
namespace {

std::unique_ptr<AudioBlocks> blocks_of_bytes(AudioBytes given) {
  auto bytes = std::make_shared<AudioBytes>(std::move(given));
  std::vector<AudioPart> parts = parts_for_libsndfile(*bytes);
  return std::make_unique<AudioBlocks>(std::move(bytes), std::move(parts));
}

std::unique_ptr<AudioBlocks> blocks_of_name(const std::string& name) {
  if (is_regular_file(name)) return blocks_of_bytes(AudioBytes(name));
  Input input(name);
  if (input.can_seek()) return blocks_of_bytes(AudioBytes(name));  // An entry of an archive.
  return std::make_unique<AudioBlocks>(std::move(input));
}

/// A block with too few channels repeats its last.
std::vector<float> with_channels(AudioBlock block, int wanted) {
  const int given = block.format.num_channels;
  if (given == wanted) return std::move(block.samples);
  std::vector<float> samples;
  for (std::size_t first = 0; first < block.samples.size(); first += given) {
    for (int c = 0; c < wanted; ++c)
      samples.push_back(block.samples[first + std::min(c, given - 1)]);
  }
  return samples;
}

}  // namespace

AudioStream::AudioStream(const std::string& name, int sample_rate)
    : AudioStream(blocks_of_name(name), sample_rate) {}

AudioStream AudioStream::of_file(const std::string& path, int sample_rate) {
  return {is_regular_file(path) ? blocks_of_bytes(AudioBytes(path))
                                : std::make_unique<AudioBlocks>(Input::from_file(path)),
          sample_rate};
}

AudioStream::AudioStream(std::shared_ptr<AudioBytes> bytes, std::vector<AudioPart> parts)
    : AudioStream(std::make_unique<AudioBlocks>(std::move(bytes), std::move(parts)), 0) {}

AudioStream::AudioStream(std::unique_ptr<AudioBlocks> blocks, int sample_rate)
    : blocks_(std::move(blocks)), name_(blocks_->name()), sample_rate_(sample_rate) {
  for (const AudioPart& part : blocks_->parts()) {
    if (sample_rate == 0) sample_rate_ = std::max(sample_rate_, part.format.sample_rate);
    num_channels_ = std::max(num_channels_, part.format.num_channels);
    duration_ = duration_.value_or(0) +
                static_cast<double>(part.num_samples.value_or(0)) / part.format.sample_rate;
  }
  take_next_block();
}

void AudioStream::take_next_block() {
  std::optional<AudioBlock> block = blocks_->next();
  if (resampler_ && (!block || block->format.sample_rate != block_rate_)) {
    resampler_->finish(ready_);
    resampler_.reset();
  }
  if (!block) return blocks_.reset();
  block_rate_ = block->format.sample_rate;
  if (sample_rate_ == 0) sample_rate_ = block_rate_;
  if (num_channels_ == 0) num_channels_ = block->format.num_channels;
  const std::vector<float> samples = with_channels(std::move(*block), num_channels_);
  if (block_rate_ == sample_rate_) {
    ready_.insert(ready_.end(), samples.begin(), samples.end());
  } else {
    if (!resampler_) resampler_.emplace(block_rate_, sample_rate_, num_channels_);
    resampler_->process(samples, ready_);
  }
}

std::vector<float> AudioStream::read_interleaved(std::int64_t count) {
  while (blocks_ && std::ssize(ready_) / num_channels_ < count) take_next_block();
  const auto end =
      ready_.begin() + std::min(count, std::ssize(ready_) / num_channels_) * num_channels_;
  std::vector<float> samples(ready_.begin(), end);
  ready_.erase(ready_.begin(), end);
  return samples;
}

std::vector<float> AudioStream::read(Channel channel, std::int64_t count) {
  return channel.pick(read_interleaved(count), num_channels_, name_);
}

std::vector<std::vector<float>> AudioStream::read_channels(std::int64_t count) {
  const std::vector<float> samples = read_interleaved(count);
  std::vector<std::vector<float>> channels(num_channels_);
  for (int c = 0; c < num_channels_; ++c)
    channels[c] = Channel{c}.pick(samples, num_channels_, name_);
  return channels;
}

}  // namespace quorum
