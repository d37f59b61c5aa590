// A time for each word that can have one, and an account of where text and audio disagree.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "align/script_aligner.h"

namespace quorum {

struct Disagreement {
  enum class Kind {
    kUnknownWords,  ///< Words with no pronunciation.
    kMismatch,      ///< Words that do not fit the audio in their place.
    kNotSpoken,     ///< Words for which the audio has no room.
    kNotWritten,    ///< Speech for which the script has no words.
  };

  Kind kind;
  FrameSpan frames;
  int first_word, end_word;
};

struct WordTime {
  /// None for a word that was not spoken. It may be empty, where the neighbours leave no room.
  std::optional<FrameSpan> frames;
  float confidence = 0;  ///< 0 unless the word was aligned.
};

struct WordTimes {
  std::vector<WordTime> words;              ///< For each word of the script. They never overlap.
  std::vector<Disagreement> disagreements;  ///< In order.
};

/// Words that were not found share the speech between their neighbours, by their lengths.
WordTimes time_words(const Script& script, const ScriptAlignment& alignment,
                     std::span<const float> speech_evidence);

}  // namespace quorum
