// Changing what a trained recogniser can say, without training.
#pragma once

#include <string>

#include "base/options.h"
#include "graph/text_grammar.h"

namespace quorum {

struct VocabularyChange {
  std::string added_words, lm, text, phrases;  ///< Files. Any may be empty, but not all.
  double word_probability = 0;
  bool repeat_phrases = true;
  bool guess = true;
  TextMixingOptions mixing;

  void register_with(Options& options);
};

/// Writes the exported model `destination`, which may be `source`. It is whole or else untouched.
void change_vocabulary(const std::string& source, const std::string& destination,
                       const VocabularyChange& change);

}  // namespace quorum
