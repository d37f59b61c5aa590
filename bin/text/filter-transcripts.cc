#include "base/program.h"
#include "text/formats.h"
#include "text/transcripts.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes transcripts as they are scored: without ignored words and tags.",
                    "<text-in> <text-out>",
                    "'--ignore-words=<sp>,<unk>' --tag-separator=+ data/dev/text ref.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    Vocabulary vocabulary;
    TranscriptReading reading;
    vocabulary.register_with(options);
    reading.register_with(options);
    const Arguments args = options.parse();

    const Transcripts transcripts =
        to_transcripts(read_transcription(args[0], reading), vocabulary);
    write_transcripts(args[1], transcripts, vocabulary);
  });
}
