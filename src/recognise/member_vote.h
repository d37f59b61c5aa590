#pragma once

#include <vector>

#include "combine/cnc.h"
#include "combine/rover.h"
#include "lattice/mbr.h"
#include "model/model_folder.h"

namespace quorum {

/// How a model's members settle on words: by ROVER, by CNC, or by being only one.
class MemberVote {
 public:
  /// `frame_shifts` has the seconds between frames for each member.
  MemberVote(const ModelFolder& folder, std::vector<double> frame_shifts);

  /// From each member's hypothesis for each segment. Times are in seconds into the segment.
  std::vector<TimedWords> decide(const std::vector<std::vector<MbrResult>>& hypotheses,
                                 const Spelling& spelling, int num_threads) const;

 private:
  std::string method_;
  std::vector<double> frame_shifts_;
  RoverOptions rover_;
  CncOptions cnc_;
};

}  // namespace quorum
