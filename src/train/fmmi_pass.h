// One pass of feature-space discriminative training: rescoring, criterion and ∂F/∂M.
#pragma once

#include <string>

#include "base/batch.h"
#include "train/sequence_objective.h"
#include "transform/offset_stats.h"

namespace quorum {

struct FmmiPassOptions {
  SequenceOptions sequence;
  /// Files of the GMM's statistics over the whole corpus. With none, the gradient is direct only.
  std::string numerator_stats, denominator_stats, ml_stats;

  void register_with(Options& options);
};

struct FmmiPassResult {
  OffsetStats stats;
  PassTotals totals;
};

/// Goes through the table `features`, which are not yet transformed, and finishes the batch.
FmmiPassResult run_fmmi_pass(const FmmiModel& model, const std::string& features,
                             const TrainingTables::Specifiers& specifiers,
                             const FmmiPassOptions& options, Batch& batch);

}  // namespace quorum
