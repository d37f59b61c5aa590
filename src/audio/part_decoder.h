// Decoding one part of a recording, by libsndfile.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "audio/audio_parts.h"
#include "audio/sample_chunk.h"

struct sf_private_tag;

namespace quorum {

/// libsndfile does not know the format, or the header is damaged.
class UnreadableAudio : public UtteranceError {
 public:
  using UtteranceError::UtteranceError;
};

/// The bytes must outlive it.
class PartDecoder {
 public:
  PartDecoder(AudioBytes& bytes, AudioPart part);
  PartDecoder(const PartDecoder&) = delete;  // libsndfile points at it.
  PartDecoder& operator=(const PartDecoder&) = delete;

  /// The part, with its format and its length filled in.
  const AudioPart& part() const { return part_; }
  std::int64_t samples_left() const { return part_.num_samples.value_or(INT64_MAX) - position_; }

  /// Appends the next `count` samples of each channel, or samples_left() if that is less:
  /// interleaved, and on the 16-bit scale. Throws UtteranceError if they are not there.
  void read(std::int64_t count, std::vector<float>& samples);
  /// What is read next never depends on what was read before.
  void seek(std::int64_t sample);

  /// The format that reads the same samples without their header. None if they are compressed.
  std::optional<AudioFormat> headerless_format() const;

 private:
  void open();
  void count_samples();
  std::int64_t decode(std::span<float> samples);
  std::int64_t size() const { return part_.end - part_.begin + part_.padding; }
  std::int64_t show_bytes(std::span<char> buffer);

  AudioBytes& bytes_;
  AudioPart part_;
  std::unique_ptr<sf_private_tag, int (*)(sf_private_tag*)> decoder_;
  std::int64_t stated_samples_ = 0;
  std::int64_t byte_position_ = 0;
  std::int64_t position_ = 0;
};

/// The parts of the bytes, each with its format and length. Throws UnreadableAudio.
std::vector<AudioPart> measure_parts(AudioBytes& bytes);

/// The format of a chunk's samples, if they can be read without its header.
std::optional<AudioFormat> headerless_format(AudioBytes& bytes, const SampleChunk& chunk);

/// Of all channels together, in a format without a header.
int bytes_per_sample(const AudioFormat& format);

/// Interleaved floats on the scale of ±1, in this processor's byte order.
AudioFormat float_format(int sample_rate, int num_channels);

}  // namespace quorum
