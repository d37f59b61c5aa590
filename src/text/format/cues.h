// Cutting speech into subtitles that people can read.
#pragma once

#include <string>
#include <vector>

#include "text/formats.h"

namespace quorum {

struct Cue {
  TimeSpan time;
  std::string speaker;
  std::vector<std::string> lines;
};

/// Cues in order of time, each within a segment and within the layout, unless one word exceeds it.
/// Cuts fall at the ends of sentences, at commas and at pauses where they can.
std::vector<Cue> cut_into_cues(const TextTrack& track, const SubtitleLayout& layout,
                               bool name_speakers);

}  // namespace quorum
