#pragma once

#include "base/options.h"
#include "lattice/lattice.h"
#include "lattice/word_finder.h"

namespace quorum {

struct AlignWordsOptions {
  int silence_label = 0;
  int partial_word_label = 0;
  float max_expand = 0;

  void register_with(Options& options);
};

/// The same paths, with an arc for each word or silence that holds exactly its frames. Only a
/// path's total costs are kept, not their places along it.
///
/// Time is in proportion to the output. That has an arc for each way through each word, so it is
/// near the size of a determinised input, but exponential in a raw one. Throws UtteranceError if
/// it grows a thousandfold, or if no path fits.
Lattice align_words(const Lattice& lattice, const WordFinder& finder,
                    const AlignWordsOptions& options = {});

}  // namespace quorum
