// Reading a recording from start to end, in memory that does not grow with its length.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "audio/audio_blocks.h"
#include "audio/audio_file.h"

namespace quorum {

/// A missing file, a failing command or a missing FFmpeg is an Error; damaged audio is an
/// UtteranceError. Either may come as late as the last read.
class AudioStream {
 public:
  /// A file, `archive:offset`, `-` or `command |`, resampled to `sample_rate` unless that is 0.
  /// Of a pipe, only compressed audio is held whole, since its decoders must seek.
  explicit AudioStream(const std::string& name, int sample_rate = 0);
  /// The file at exactly this path, which may be a named pipe.
  static AudioStream of_file(const std::string& path, int sample_rate = 0);
  /// With the result of parts_for_libsndfile().
  AudioStream(std::shared_ptr<AudioBytes> bytes, std::vector<AudioPart> parts);

  /// For messages.
  const std::string& name() const { return name_; }
  int sample_rate() const { return sample_rate_; }
  int num_channels() const { return num_channels_; }
  /// In seconds, if it is known before the end.
  std::optional<double> duration() const { return duration_; }

  /// The next `count` samples of one channel, on the 16-bit scale. Fewer only at the end.
  std::vector<float> read(Channel channel, std::int64_t count);
  /// The same for each channel.
  std::vector<std::vector<float>> read_channels(std::int64_t count);
  /// The same, with the channels interleaved.
  std::vector<float> read_interleaved(std::int64_t count);

 private:
  AudioStream(std::unique_ptr<AudioBlocks> blocks, int sample_rate);
  void take_next_block();

  std::unique_ptr<AudioBlocks> blocks_;  // Null after the last.
  std::string name_;
  int sample_rate_ = 0;
  int num_channels_ = 0;
  std::optional<double> duration_;
  int block_rate_ = 0;
  std::optional<Resampler> resampler_;
  std::vector<float> ready_;
};

}  // namespace quorum
