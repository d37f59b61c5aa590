// Deciding which stretches of speech share a voice.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "recognise/voice_print.h"

namespace quorum {

struct ClusteringLimits {
  /// Merging stops below this score for each unit of weight. A large cluster's raw score would
  /// tell apart even one speaker's moods and backgrounds.
  double threshold = 0;
  int num_fixed = 0;      ///< So many first prints are known to differ, and keep their numbers.
  int most_clusters = 0;  ///< Merging goes on down to so many; 0 for no limit.
};

/// Agglomerative clustering, in O(n² log n). Returns each print's cluster, numbered from 0 in the
/// order of their first prints.
std::vector<int> cluster_prints(std::vector<VoicePrint> prints, const ClusteringLimits& limits);

/// The column for each row that has the highest total score, when a change of column on entering
/// row r costs `change_costs[r]`.
std::vector<int> best_labelling(const DoubleMatrix& scores, std::span<const double> change_costs);

}  // namespace quorum
