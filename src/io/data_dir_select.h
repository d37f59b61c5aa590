// Subsets and splits of a data directory.
#pragma once

#include <string>
#include <vector>

#include "base/options.h"
#include "io/data_dir.h"

namespace quorum {

struct Selection {
  int shortest = 0;
  int spread = 0;
  double minutes = 0;
  std::string speakers, exclude_speakers;

  void register_with(Options& options);
};

/// Applies --speakers and --exclude-speakers.
DataDir select_speakers(DataDir data, const Selection& selection);

/// Applies --spread, or --shortest or --minutes, which need durations.
DataDir select_utterances(DataDir data, const Selection& selection);

/// Divides the speakers, in order, into min(num_parts, speakers) runs, so that the longest run is
/// as short as it can be. It needs durations.
std::vector<DataDir> split_by_speaker(const DataDir& data, int num_parts);

/// The sum of the known durations, in seconds.
double total_duration(const DataDir& data);

}  // namespace quorum
