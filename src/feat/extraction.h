// Passes that turn many utterances' audio into features, and their features into CMVN statistics.
#pragma once

#include <cstdint>
#include <string>

#include "base/batch.h"
#include "feat/front_end.h"
#include "io/data_dir.h"

namespace quorum {

/// The whole of compute-mfcc-feats, compute-plp-feats or compute-fbank-feats.
void compute_feats_program(Options& options, FeatureType type);

/// Writes the table `features_out` and, unless its name is empty, each speaker's statistics to the
/// table `cmvn_out`. Returns the number of frames.
std::int64_t compute_features(Batch& batch, const FrontEnd& front_end, const DataDir& data,
                              const std::string& features_out, const std::string& cmvn_out);

struct CmvnStatsOptions {
  std::string spk2utt, weights;
  bool binary = true;

  void register_with(Options& options);
};

/// If `to` is a table it gets statistics by speaker, or without spk2utt by utterance. If it is a
/// file it gets those of all the features.
void compute_cmvn_stats(Batch& batch, const CmvnStatsOptions& options, const std::string& from,
                        const std::string& to);

}  // namespace quorum
