// Choosing settings on a small dev set, where the lowest count of errors is mostly luck.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/matrix.h"
#include "combine/weights.h"
#include "text/transcripts.h"

namespace quorum {

/// The errors of one setting on each utterance of the reference.
using UtteranceErrors = std::vector<int>;

std::int64_t total(const UtteranceErrors& errors);

/// Whether the challenger saves more than `margin` standard deviations of what chance would give,
/// if each utterance's difference were as likely to have the other sign.
bool clearly_better(const UtteranceErrors& challenger, const UtteranceErrors& holder,
                    double margin);

/// For the best of one grid against the default, and for each of many single changes.
inline constexpr double kMarginForGrid = 1;
inline constexpr double kMarginForWeight = 2;

struct GridPoint {
  int row = 0, col = 0;
  double smoothed = 0;
};

/// The lowest point once each is averaged with its neighbours, by 1 2 1 in both directions.
/// Of points that tie, it is the one nearest to the middle.
GridPoint smoothed_minimum(const DoubleMatrix& errors);

/// from, from + step, ... up to `to`.
std::vector<float> grid_values(double from, double to, double step);

struct WeightSearch {
  bool choose_subset = false;
  bool tune_weights = false;

  void register_with(Options& options);
};

/// Starts from `weights`, and makes the best single change for as long as it is clearly better:
/// leaving a system out, or doubling or halving its weight, up to 4 times either way.
SystemWeights search_weights(SystemWeights weights, const WeightSearch& search,
                             const std::function<UtteranceErrors(const SystemWeights&)>& errors);

/// A tuner's choice, and its errors on the set that it was tuned on.
template <class Settings>
struct Tuned {
  Settings settings;
  std::int64_t errors = 0;
};

/// Warns of utterances that only one side has, and throws if the two have none in common.
void report_coverage(const std::string& name, const std::vector<std::string>& without_hypothesis,
                     const std::vector<std::string>& without_reference,
                     const Transcripts& reference);

}  // namespace quorum
