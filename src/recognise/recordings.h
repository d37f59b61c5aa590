// The audio that a user names on a command line.
#pragma once

#include <string>
#include <vector>

#include "audio/audio_stream.h"

namespace quorum {

struct Recording {
  std::string key;
  std::string path;  ///< Or `-` for standard input. It is never run as a command.

  AudioStream open(int sample_rate) const;
};

/// Each name is a file, a folder of audio or `-`. `list`, unless empty, is a text file of more such
/// names, one to a line, which are looked for beside the list first. The result is never empty.
std::vector<Recording> find_recordings(std::vector<std::string> names,
                                       const std::string& list = "");

}  // namespace quorum
