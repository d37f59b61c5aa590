// The work of align-audio: pairing recordings with transcripts, and writing what was found.
#pragma once

#include <string>
#include <vector>

#include "base/batch.h"
#include "recognise/audio_aligner.h"
#include "recognise/recordings.h"
#include "text/formats.h"

namespace quorum {

struct AlignAudioOptions {
  std::string system = "best";
  std::string output = "-", phone_output, unaligned;
  Channel channel;
  ScriptOptions script;
  SpeechOptions speech;
  TranscriptReading reading;
  TranscriptWriting writing{.usual = TranscriptFormat::kCtm};

  void register_with(Options& options);
};

void align_recordings(Batch& batch, const std::string& model, const std::string& transcripts,
                      const std::vector<Recording>& audio, const AlignAudioOptions& options);

}  // namespace quorum
