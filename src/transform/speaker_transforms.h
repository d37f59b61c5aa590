// The pass that estimates an fMLLR transform for each speaker.
#pragma once

#include <string>

#include "transform/fmllr.h"

namespace quorum {

struct SpeakerTransformOptions {
  FmllrOptions fmllr;
  std::string spk2utt;          ///< If empty, each utterance is a speaker.
  std::string posterior_model;  ///< Shares frames among Gaussians, in place of the model itself.
  std::string current;          ///< Transforms to start from.

  void register_with(Options& options);
};

struct AdaptationTotals {
  int speakers_adapted = 0;
  int speakers_not_adapted = 0;
  double count = 0;  ///< This and the gain are of the adapted speakers.
  double gain = 0;
};

/// Writes a transform for every speaker. One that cannot be adapted is named, and gets its current
/// transform or the identity. The threads share out utterances, so one speaker can use them all.
AdaptationTotals estimate_speaker_transforms(Batch& batch, const GmmModel& model,
                                             const std::string& features,
                                             OccupationTable& occupations,
                                             const SpeakerTransformOptions& options,
                                             TableWriter& transforms);

}  // namespace quorum
