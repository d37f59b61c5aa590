// Track 2 of the second CHiME challenge: WSJ0's sentences in a noisy living room, in two channels.
#pragma once

#include <string>

#include "corpus/media.h"

namespace quorum {

struct Chime2Options {
  std::string lm = "tcb05cnp";
  bool masking = true;
  CorpusCheck check;

  void register_with(Options& options);
};

/// Checks both corpora, and writes train, dev and eval. As the options ask, it also writes
/// noise_free, and `lm`, which is a link to WSJ0's model.
void prepare_chime2(const std::string& corpus_folder, const std::string& wsj0_folder,
                    const Chime2Options& options, const std::string& out_folder);

}  // namespace quorum
