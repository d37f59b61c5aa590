// From the written text of a telephone prompt to the words that are spoken in it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.h"

namespace quorum {

class PromptSpeller {
 public:
  /// Takes CMUdict in either case, and adds the few words of the prompts that it lacks.
  explicit PromptSpeller(const Pronunciations& cmudict);

  /// Words of the dictionary, in lower case. Throws UtteranceError if nothing is spoken, or if the
  /// text does not settle what is: "1234" can be read in several ways.
  std::vector<std::string> spoken_words(std::string_view text) const;

  const Pronunciations& dictionary() const { return dictionary_; }

 private:
  /// The words of one run of letters, digits, hyphens and dots, with blanks between them.
  std::string spell(const std::string& token) const;

  Pronunciations dictionary_;
};

}  // namespace quorum
