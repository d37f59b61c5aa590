// Aurora 2: the digit strings of TIDigits at 8 kHz, in noise.
#pragma once

#include <string>

#include "base/options.h"

namespace quorum {

enum class RawByteOrder { kAuto, kBig, kLittle };

struct Aurora2Options {
  RawByteOrder byte_order = RawByteOrder::kAuto;
  int dev_speakers = 10;
  int seed = 0;

  void register_with(Options& options);
};

/// Checks the whole corpus, then writes the data directories train_clean, train_multi, dev and
/// eval, with the audio as WAV. Dev is the multi-condition speech of some training speakers, whom
/// neither training set holds.
void prepare_aurora2(const std::string& corpus_folder, const Aurora2Options& options,
                     const std::string& out_folder);

}  // namespace quorum
