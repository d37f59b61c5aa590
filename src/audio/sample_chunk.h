// Containers in which a header states the length of one block of samples: WAV and its relatives
// RIFX, RF64 and Wave64, AIFF, CAF, AU and SPHERE.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "audio/audio_parts.h"

namespace quorum {

/// Where a header keeps the length.
struct LengthField {
  std::int64_t offset = 0;
  int width = 0;  ///< In bytes; 0 if the length is not kept in binary.
  bool is_big_endian = false;
  int surplus = 0;  ///< Bytes that it counts beside the samples.
};

struct SampleChunk {
  std::int64_t header = 0;  ///< Where the container begins.
  std::int64_t begin = 0;   ///< Where the samples do.
  /// In bytes. None if the header holds a placeholder, as writers that cannot seek back leave.
  std::optional<std::int64_t> length;
  LengthField field;
  bool holds_mp3 = false;

  /// The container up to `end`, with a header that says so.
  AudioPart part_up_to(std::int64_t end) const;
};

/// Of a container that begins at `offset`, if one does.
std::optional<SampleChunk> find_sample_chunk(AudioBytes& bytes, std::int64_t offset);

/// The parts of a container that begins at `offset`, and of any that were joined to it.
std::vector<AudioPart> find_container_parts(AudioBytes& bytes, std::int64_t offset);

/// What comes after as many bytes of samples as a header states.
struct Sequel {
  static constexpr int kBytesNeeded = 1 << 16;
  enum class Kind { kNothing, kMoreSamples, kContainer };
  Kind kind = Kind::kNothing;
  int offset = 0;  ///< Of the container.

  /// `next` has kBytesNeeded bytes, unless the recording ends sooner.
  static Sequel of(std::string_view next, bool is_big_endian);
};

/// Throws UtteranceError for a file that has less than it states. A stream gets a warning.
void report_short_chunk(const std::string& name, bool is_file, std::int64_t present,
                        std::int64_t stated);
void report_long_chunk(const std::string& name, std::int64_t stated);

}  // namespace quorum
