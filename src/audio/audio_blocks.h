// The samples of a recording in order, from whichever decoder can read them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "audio/ffmpeg.h"
#include "audio/part_decoder.h"

namespace quorum {

/// Interleaved samples on the 16-bit scale. Joined files may change format from block to block.
struct AudioBlock {
  AudioFormat format;
  std::vector<float> samples;
};

/// The measured parts of the bytes, or none if they are for FFmpeg.
std::vector<AudioPart> parts_for_libsndfile(AudioBytes& bytes);

class AudioBlocks {
 public:
  /// With the result of parts_for_libsndfile().
  AudioBlocks(std::shared_ptr<AudioBytes> bytes, std::vector<AudioPart> parts);
  /// Uncompressed samples are decoded as they come. Anything else is held whole first.
  explicit AudioBlocks(Input pipe);

  const std::string& name() const { return name_; }
  /// Of the bytes given at the start, if libsndfile reads them.
  const std::vector<AudioPart>& parts() const { return parts_; }

  /// The first block may be empty, and still gives the format.
  std::optional<AudioBlock> next();

 private:
  void start_bytes(std::shared_ptr<AudioBytes> bytes, std::vector<AudioPart> parts);
  void start_container();
  std::optional<AudioBlock> next_of_parts();
  AudioBlock next_of_pipe();
  void pass_stated_end();

  std::string name_;

  std::shared_ptr<AudioBytes> bytes_;
  std::vector<AudioPart> parts_;
  std::size_t next_part_ = 0;
  std::unique_ptr<PartDecoder> decoder_;

  std::unique_ptr<Ffmpeg> ffmpeg_;
  std::optional<Input> pipe_;  // Within the samples of a container.
  AudioFormat pipe_format_;
  bool is_big_endian_ = false;  // Its lengths.
  std::optional<std::int64_t> bytes_stated_;
  std::int64_t bytes_read_ = 0;
};

}  // namespace quorum
