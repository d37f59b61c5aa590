// The Corpus of Spontaneous Japanese: lectures, speeches and dialogs.
#pragma once

#include <string>

#include "corpus/media.h"

namespace quorum {

struct CsjOptions {
  std::string talk_types = "AM";
  int dev_talks = 10;
  int num_threads = 1;
  CorpusCheck check;

  void register_with(Options& options);
};

/// Checks the corpus, and writes train, dev, eval, lexicon.txt and lm/text. The corpus has no dev
/// set, so that is made of lectures which are then used for nothing else.
void prepare_csj(const std::string& corpus_folder, const CsjOptions& options,
                 const std::string& out_folder);

}  // namespace quorum
