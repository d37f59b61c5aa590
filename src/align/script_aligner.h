// Forced alignment of a script that may be long, and may be wrong in places.
#pragma once

#include <span>
#include <vector>

#include "align/anchors.h"
#include "align/phone_search.h"
#include "model/acoustic_model.h"

namespace quorum {

/// What recognising the audio with a bigram of the script has shown.
struct RoughAlignment {
  Anchors anchors;
  /// For each run, to adapt on. Speech that fitted no word counts as silence. It may be empty.
  std::vector<Alignment> alignments;
  /// For each frame of the recording: how much likelier some speech is than silence, as a log.
  std::vector<float> speech_evidence;
};

struct ScriptAlignment {
  std::vector<HeardWord> words;  ///< In order. Words that were not found are missing.
  float penalty = 0;  ///< The misfit at which a word is no likelier than any other sound.
};

/// One thread's workspace. Time and memory are linear in the frames and in the words.
/// Runs are in order of time, and do not overlap.
class ScriptAligner {
 public:
  /// The tree and the transitions must outlive it. Every model given later must share them.
  ScriptAligner(const ContextTree& tree, const Transitions& transitions, PhoneId silence);

  RoughAlignment locate(const Script& script, std::span<const SpeechRun> runs,
                        const AcousticModel& model);

  /// Aligns each piece between the cuts. The runs have the same frames, perhaps now adapted.
  ScriptAlignment align(const Script& script, std::span<const SpeechRun> runs,
                        const AcousticModel& model, const Anchors& anchors);

 private:
  PhoneId silence_;
  std::vector<PdfId> silence_pdfs_;
  PhoneSearch search_;
};

}  // namespace quorum
