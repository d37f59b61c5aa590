#include "base/program.h"
#include "text/recordings.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns a CTM of utterances into one of whole recordings, by their segments.",
                    "<data-dir> <ctm-in> <ctm-out>", "data/eval utterances.ctm recordings.ctm"};
  return run_program(argc, argv, usage, [](Options& options) {
    TranscriptReading reading{.usual = TranscriptFormat::kCtm};
    TranscriptWriting writing{.usual = TranscriptFormat::kCtm};
    reading.register_with(options);
    writing.register_with(options);
    const Arguments args = options.parse();

    Vocabulary vocabulary;
    const Ctm by_utterance = to_ctm(read_transcription(args[1], reading), vocabulary);
    const Ctm by_recording = on_recordings(by_utterance, DataDir::read(args[0]));
    write_transcription(args[2], to_transcription(by_recording, vocabulary), writing);
  });
}
