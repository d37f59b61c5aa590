// Where a recording's audio really lies, whatever its headers say.
//
// libsndfile stops at the length that a header states or suggests, and at the end of the first of
// several joined files. So the bytes are first divided into parts that it does read whole.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "audio/audio_bytes.h"

namespace quorum {

struct AudioFormat {
  int sample_rate = 0;
  int num_channels = 0;
  int encoding = 0;  ///< libsndfile's SF_FORMAT bits.
};

/// A range of bytes that libsndfile is shown as one file.
struct AudioPart {
  std::int64_t begin = 0, end = 0;
  /// Corrected bytes of the header, and how far from `begin` they go.
  std::string patch;
  std::int64_t patch_offset = 0;
  /// Zeros shown after the end.
  std::int64_t padding = 0;

  /// Known beforehand for samples without a header; otherwise measure_parts() fills it in.
  AudioFormat format;
  /// For each channel. measure_parts() takes the header's word for it unless it is set.
  std::optional<std::int64_t> num_samples;
  /// What the header counts, if it is known to count samples that are gone.
  std::int64_t samples_missing = 0;
  /// What a header promised whose count libsndfile is not shown.
  std::int64_t samples_promised = 0;
};

/// Divides the bytes by their structure alone, with no decoding. Truncation is an UtteranceError,
/// or a warning where the evidence may have an innocent cause.
std::vector<AudioPart> find_parts(AudioBytes& bytes);

/// The parts of an MP3 stream that lies in a range of the bytes. None if it is not MP3.
std::vector<AudioPart> find_mp3_parts(AudioBytes& bytes, std::int64_t begin, std::int64_t end);

/// The offset past any ID3v2 tags that start at `offset`.
std::int64_t skip_id3_tags(AudioBytes& bytes, std::int64_t offset);

}  // namespace quorum
