// From a track of a transcript to a script, and from the script's times back to the track.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "align/script_lexicon.h"
#include "align/word_times.h"
#include "text/transcription.h"

namespace quorum {

/// A Disagreement in the user's terms.
struct UnalignedStretch {
  Disagreement::Kind kind;
  TimeSpan time;
  int first_word = 0;  ///< Among the words as written, from 0.
  std::string text;
};

/// As the table of stretches spells it.
std::string_view kind_name(Disagreement::Kind kind);

struct AlignedTrack {
  /// The words as they were written, with new times and confidences, and their phones. Those that
  /// were not spoken have no time, and are left out unless `keep_unspoken` was asked for.
  TextTrack track;
  std::vector<UnalignedStretch> unaligned;
  int num_words = 0, num_aligned = 0;
};

/// The script of the track's words, of which each choice gives its first alternative.
Script script_of_track(const TextTrack& track, const ScriptLexicon& lexicon);

struct TrackTiming {
  double frame_shift = 0.01;
  bool keep_unspoken = false;
};

AlignedTrack time_track(TextTrack track, const Script& script, const ScriptAlignment& alignment,
                        const WordTimes& times, const ScriptLexicon& lexicon,
                        const TrackTiming& timing);

}  // namespace quorum
