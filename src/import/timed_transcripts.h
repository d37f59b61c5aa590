// Utterances from a transcript that has times, such as subtitles or a TextGrid.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/data_dir.h"
#include "text/transcription.h"

namespace quorum {

struct WrittenUtterance {
  std::optional<Segment> segment;  ///< Nothing for the whole recording.
  std::string speaker;             ///< Empty if the transcript does not say.
  std::string written;
};

/// One utterance for each segment that has times and words. Where only the words have times, they
/// are cut at pauses and between speakers. With no times, all is one utterance. The tracks are the
/// channels of one recording.
std::vector<WrittenUtterance> utterances_of(const std::vector<TextTrack>& tracks);

/// Whether a speaker's label, such as `2` or `SPEAKER_01`, only counts the voices of one recording.
bool is_local_label(const std::string& speaker);

}  // namespace quorum
