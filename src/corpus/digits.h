// Noisy digit strings on the plan of Aurora 2, made from free recordings.
#pragma once

#include <string>

#include "base/options.h"

namespace quorum {

struct DigitsOptions {
  int train_words = 10'000;
  int dev_words = 5'000;
  int eval_words = 10'000;
  int longest = 7;
  int seed = 0;

  void register_with(Options& options);
};

/// Writes the data directories train_clean, train_multi, dev and eval, from FSDD and ESC-10.
/// Each has utt2sources, which names the files that an utterance was made from.
void prepare_digits(const std::string& speech_folder, const std::string& noise_folder,
                    const DigitsOptions& options, const std::string& out_folder);

}  // namespace quorum
