// From recordings to their transcripts.
#pragma once

#include <string>
#include <vector>

#include "base/batch.h"
#include "model/model_folder.h"
#include "recognise/recogniser_options.h"
#include "recognise/recordings.h"
#include "recognise/voice_activity.h"
#include "text/formats.h"

namespace quorum {

struct TranscriberOptions {
  RecogniserOptions recogniser;
  SpeechOptions speech;
  Channel channel;
  bool each_channel = false;
  std::string speakers;
  std::string output = "-";
  TranscriptWriting writing{.usual = TranscriptFormat::kKaldi};

  void register_with(Options& options);
};

/// Writes a track for each recording, or for each of its channels. A recording that cannot be read
/// to its end is named, counted in `batch` and left out; the others are written all the same.
void transcribe(const ModelFolder& model, const std::vector<Recording>& recordings,
                const TranscriberOptions& options, Batch& batch);

}  // namespace quorum
