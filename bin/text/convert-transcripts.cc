#include "base/log.h"
#include "base/program.h"
#include "text/formats.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Converts transcripts between Kaldi text, plain text, CTM, trn, STM, NLP, SRT, WebVTT, "
      "TextGrid and JSON.\nThe input is a file or a folder. An output that ends in / is a folder.",
      "<transcripts-in> <transcripts-out>", "--output-format=srt whisper/ subtitles/"};
  return run_program(argc, argv, usage, [](Options& options) {
    TranscriptReading reading;
    TranscriptWriting writing;
    reading.register_with(options);
    writing.register_with(options);
    const Arguments args = options.parse();

    const Transcription transcription = read_transcription(args[0], reading);
    write_transcription(args[1], transcription, writing);
    info("converted {} recordings or channels from {}", transcription.tracks.size(),
         format_name(transcription.format));
  });
}
