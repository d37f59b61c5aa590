// The Free Spoken Digit Dataset: single digits, in files named like 7_jackson_32.wav.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace quorum {

struct DigitRecording {
  std::string path;
  int digit;
};

using RecordingsBySpeaker = std::map<std::string, std::vector<DigitRecording>>;

struct FsddSplit {
  RecordingsBySpeaker train, dev, eval;
};

/// Of each speaker's takes of a digit, the first fifth goes to eval and the next fifth to dev.
/// `corpus` is the folder `recordings`, or the one that holds it.
FsddSplit split_fsdd(const std::string& corpus);

}  // namespace quorum
