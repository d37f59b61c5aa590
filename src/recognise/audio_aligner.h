// Forced alignment of a recording and its transcript, with a shipped model.
#pragma once

#include <vector>

#include "align/aligned_track.h"
#include "audio/audio_stream.h"
#include "recognise/adaptation.h"
#include "recognise/speech_detector.h"
#include "recognise/voices.h"

namespace quorum {

/// Threads may share one. It holds the features of a recording's speech, and never its audio.
class AudioAligner {
 public:
  AudioAligner(const ModelFolder& folder, const ScriptOptions& script_options,
               const SpeechOptions& speech_options);
  AudioAligner(const AudioAligner&) = delete;
  AudioAligner& operator=(const AudioAligner&) = delete;

  /// That at which to open the audio.
  int sample_rate() const { return static_cast<int>(family_.front_end.options().sample_frequency); }

  /// Throws UtteranceError if the transcript has words and none of them can be aligned.
  AlignedTrack align(AudioStream& audio, Channel channel, const TextTrack& track,
                     bool keep_unspoken) const;

 private:
  struct Speech;

  Speech find_speech(AudioStream& audio, Channel channel) const;
  void add_segment(const SpeechSegment& segment, Speech& speech) const;
  std::vector<VoiceTurn> find_turns(const Speech& speech,
                                    const std::vector<Alignment>& alignments) const;
  std::vector<SpeechRun> adapt_by_voice(Speech speech,
                                        const std::vector<Alignment>& alignments) const;

  Family family_;
  Adapter adapter_;
  PhraseAnalyser analyser_;
  ScriptLexicon lexicon_;
  SpeechOptions speech_options_;
};

}  // namespace quorum
