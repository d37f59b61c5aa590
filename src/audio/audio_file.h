// Reading any stretch of a recording.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "audio/audio.h"
#include "audio/part_decoder.h"
#include "base/options.h"
#include "io/data_dir.h"

namespace quorum {

/// Which channel to read.
struct Channel {
  /// Mono is expected. Other audio gives its first channel, and one warning.
  static constexpr int kMono = -1;
  int index = kMono;

  void register_with(Options& options) {
    options.add("channel", index, "Channel to read, from 0; -1 warns unless the audio is mono.",
                at_least(kMono));
  }

  /// This channel of interleaved samples. `name` is for messages.
  std::vector<float> pick(std::vector<float> samples, int num_channels,
                          const std::string& name) const;
};

/// The samples from `first` up to, but without, `end`.
struct SampleRange {
  std::int64_t first = 0;
  std::int64_t end = 0;

  std::int64_t size() const { return end - first; }
};

/// An open recording. A missing file, a failing command or a missing FFmpeg is an Error; damaged
/// audio is an UtteranceError. Pipes and FFmpeg's formats are held whole: AudioStream avoids that.
class AudioFile {
 public:
  explicit AudioFile(const std::string& name) : AudioFile(AudioBytes(name)) {}
  explicit AudioFile(AudioBytes bytes);

  int sample_rate() const { return sample_rate_; }
  int num_channels() const { return num_channels_; }
  std::int64_t num_samples() const { return num_samples_; }

  /// Where a segment lies. It may overshoot the end by half a second, and is then cut short.
  SampleRange range_of(const Segment& segment) const;

  /// Seeks to a segment and decodes it. The samples never depend on what was read before.
  Audio read(Channel channel = {}, const Segment& segment = {});

  /// The next `count` samples, or fewer at the end, for streaming.
  std::vector<float> read_next(Channel channel, std::int64_t count);

 private:
  void hold_decoded();
  void seek(std::int64_t sample);
  PartDecoder& decoder_of(std::size_t part);

  std::shared_ptr<AudioBytes> bytes_;
  std::vector<AudioPart> parts_;
  std::unique_ptr<PartDecoder> decoder_;
  std::size_t part_ = 0;  // The decoder's.
  int sample_rate_ = 0;
  int num_channels_ = 0;
  std::int64_t num_samples_ = 0;
};

/// Reads the utterances of a data directory, keeping the last recording open for its next
/// segment. Each thread needs a copy of its own.
class UtteranceReader {
 public:
  explicit UtteranceReader(const DataDir& data, Channel channel = {})
      : data_(data), channel_(channel) {}
  UtteranceReader(const UtteranceReader& other) : UtteranceReader(other.data_, other.channel_) {}

  AudioFile& recording_of(const Utterance& utterance);
  Audio read(const Utterance& utterance) {
    return recording_of(utterance).read(channel_, utterance.segment.value_or(Segment{}));
  }

 private:
  const DataDir& data_;
  Channel channel_;
  std::string open_id_;
  std::unique_ptr<AudioFile> open_file_;
};

}  // namespace quorum
