// Noisy, reverberant or faster copies of a whole data directory.
#pragma once

#include <string>
#include <vector>

#include "audio/audio_file.h"
#include "base/batch.h"
#include "base/options.h"
#include "io/data_dir.h"

namespace quorum {

struct AugmentOptions {
  std::string noise, impulse_responses;
  std::vector<float> snrs{20, 10, 5};
  std::vector<float> speeds{1};
  int copies = 1;
  int seed = 0;
  bool keep_clean = false;
  bool speaker_per_copy = false;
  Channel channel;

  void register_with(Options& options);
};

/// Writes a data directory, with the audio of the copies in its folder `audio`. What is drawn for
/// a copy depends only on the seed, its number and the utterance's key.
void augment_data_dir(Batch& batch, const AugmentOptions& options, const std::string& from,
                      const std::string& to);

/// Makes the folder for the audio and returns its absolute path, unless the input would suffer.
std::string prepare_audio_folder(const DataDir& clean, const std::string& from,
                                 const std::string& to);

}  // namespace quorum
