// Cutting long recordings into pieces that a decoder can take.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "audio/audio_file.h"

namespace quorum {

/// Boundaries from 0 to powers.size(), at most `most` steps apart. Each inner one is where the
/// mean power within `reach` steps is lowest, among the later half of its possible places.
std::vector<int> quietest_cuts(std::span<const float> powers, int most, int reach);

/// Makes each file a speaker and a recording, named after the file, and covers it with segments
/// of at most `max_length` seconds. It holds one number for each 10 ms, and never the audio.
DataDir segment_recordings(const std::vector<std::string>& files, double max_length,
                           Channel channel);

}  // namespace quorum
