// AN4, Carnegie Mellon University's census database: spelled names, numbers and commands.
#pragma once

#include <string>

#include "base/options.h"

namespace quorum {

struct An4Options {
  int dev_speakers = 8;
  int seed = 0;

  void register_with(Options& options);
};

/// Writes train, dev, eval, lexicon.txt and lm.arpa into `out_folder`. The corpus has no dev set,
/// so that is made of training speakers.
void prepare_an4(const std::string& corpus_folder, const An4Options& options,
                 const std::string& out_folder);

}  // namespace quorum
