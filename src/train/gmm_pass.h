// One pass of discriminative training for a GMM model: rescoring, criterion and statistics, with
// each lattice read once.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/batch.h"
#include "gmm/stats.h"
#include "io/figures.h"
#include "train/sequence_objective.h"

namespace quorum {

struct GmmPassOptions {
  SequenceOptions sequence;
  /// Gather three sets, with nothing cancelled and no α, in place of two.
  bool separate_base = false;
  /// Also gather ML statistics, from the reference alignments.
  bool with_ml = false;

  void register_with(Options& options) { sequence.register_with(options); }
};

struct GmmPassResult {
  /// Numerator, denominator and, with `separate_base`, base.
  std::vector<GmmStats> stats;
  std::optional<GmmStats> ml_stats;
  PassTotals totals;

  void add_to(Figures& figures) const;
};

/// Goes through the utterances of the table `features`, and finishes the batch.
GmmPassResult run_gmm_pass(const GmmModel& model, const std::string& features,
                           const TrainingTables::Specifiers& specifiers,
                           const GmmPassOptions& options, Batch& batch);

}  // namespace quorum
