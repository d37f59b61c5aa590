// What the aligner is given, and what it finds.
#pragma once

#include <string>
#include <vector>

#include "base/ids.h"
#include "base/matrix.h"
#include "hmm/alignment.h"

namespace quorum {

/// One way to say a word.
using WordVariant = std::vector<PhoneId>;

/// A word or a numeral of a transcript.
struct ScriptWord {
  int begin = 0, end = 0;             ///< The written tokens that it stands for, as in NormalWord.
  std::vector<WordVariant> variants;  ///< None if its pronunciation is unknown.
  std::string reading;                ///< The commonest, whether or not it can be pronounced.
  bool begins_sentence = false;       ///< As far as punctuation and segments show.
};

using Script = std::vector<ScriptWord>;

/// Frames, counted from the start of the recording. `end` is one past the last.
struct FrameSpan {
  int begin = 0, end = 0;

  int size() const { return end - begin; }
  bool operator==(const FrameSpan&) const = default;
};

/// A stretch of a recording that may hold speech. Nothing is aligned with what lies between runs.
struct SpeechRun {
  int first_frame = 0;
  Matrix features;

  FrameSpan frames() const { return {first_frame, first_frame + features.rows()}; }
};

/// Where a word of the script was heard.
struct HeardWord {
  int word = 0;
  std::vector<PhoneSegment> phones;  ///< Never empty.
  /// How far its log-likelihood falls short of the best pdf's, in the mean over its frames.
  float misfit = 0;

  FrameSpan frames() const { return {phones.front().begin, phones.back().end}; }
};

}  // namespace quorum
