// What a CTM holds, with words as numbers: each has a time and a confidence.
#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "text/formats.h"
#include "text/time_span.h"
#include "text/transcripts.h"

namespace quorum {

struct TimedWord {
  WordId word = kNoWord;
  float confidence = 1;
  TimeSpan time;
};

using TimedWords = std::vector<TimedWord>;

/// One channel of one recording or utterance.
struct Track {
  std::string recording, channel;
  TimedWords words;
};

struct Ctm {
  std::string name;
  /// The key is the recording, or `recording-channel` if the recording has several channels.
  std::map<std::string, Track> tracks;
  bool has_confidences = true;  ///< If not, each is 1.

  /// The words under `key`, or none.
  const TimedWords& words(const std::string& key) const;
};

/// The words of TextTrack::timed_words(). Throws if they have no times.
Ctm to_ctm(const Transcription& transcription, Vocabulary& vocabulary);
Transcription to_transcription(const Ctm& ctm, const Vocabulary& vocabulary);

/// CTM, or any other format with times. Files that are read together agree on their keys.
std::vector<Ctm> read_ctms(const std::vector<std::string>& names, Vocabulary& vocabulary);
Ctm read_ctm(const std::string& name, Vocabulary& vocabulary);

/// Words keep their order, and their times are untangled.
void write_ctm(const std::string& name, const Ctm& ctm, const Vocabulary& vocabulary);

/// Moves times as little as possible, in squared error, so that none overlap or run backwards.
TimedWords untangle_times(TimedWords words);

Words without_times(const TimedWords& words);
/// The scored words of each track.
Transcripts to_transcripts(const Ctm& ctm, const Vocabulary& vocabulary);

}  // namespace quorum
