// Kaldi's tables of audio: a wav.scp, or an archive of WAV files.
#pragma once

#include <optional>
#include <string>

#include "audio/audio_file.h"
#include "io/table_cursor.h"

namespace quorum {

/// An entry that has not been decoded yet, so that a worker thread can do it.
struct AudioEntry {
  std::string location;             ///< From a script.
  std::optional<AudioBytes> bytes;  ///< From an archive.
  bool permissive = false;

  AudioFile open() &&;
};

/// Reads a table of audio from first to last, for Batch::run.
class AudioTable {
 public:
  explicit AudioTable(const std::string& specifier) : cursor_(specifier) {}

  std::optional<Keyed<AudioEntry>> next();

 private:
  TableCursor cursor_;
};

/// In seconds.
struct SegmentLimits {
  double min_length = 0.1;
  double max_overshoot = 0.5;  ///< Past the end of the recording.
};

/// Writes each line of a `segments` file as an entry of the table `to`, seeking in the recordings
/// of the script `from`.
void extract_segments(Batch& batch, const std::string& from, const std::string& segments,
                      const std::string& to, Channel channel, SegmentLimits limits);

}  // namespace quorum
