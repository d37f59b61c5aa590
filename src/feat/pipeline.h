// From raw features to those that a model sees: CMVN, deltas, splicing, a transform, then fMLLR.
#pragma once

#include <string>

#include "base/batch.h"
#include "feat/cmvn.h"
#include "feat/context.h"

namespace quorum {

struct Pipeline {
  CmvnOptions cmvn;
  DeltaOptions deltas{.order = 0};
  SpliceOptions context{0, 0};
  std::string transform_file;  ///< For messages.
  Matrix transform;            ///< Empty for none.

  /// From a pipeline.conf.
  static Pipeline read(const std::string& path);
};

/// What differs between speakers. `cmvn` and `fmllr` each name a table, or a file for everyone.
struct SpeakerTables {
  std::string utt2spk, cmvn, fmllr;
};

/// Takes the table of features `from` through the pipeline, into the table `to`. Splicing, the
/// transform and fMLLR are one matrix product.
void apply_pipeline(Batch& batch, const Pipeline& pipeline, const SpeakerTables& tables,
                    const std::string& from, const std::string& to);

}  // namespace quorum
