#include "base/program.h"
#include "text/recordings.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns a CTM of utterances into one of whole recordings, by their segments.",
                    "<data-dir> <ctm-in> <ctm-out>", "data/eval utterances.ctm recordings.ctm"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    Vocabulary vocabulary;
    const Ctm by_utterance = read_ctm(args[1], vocabulary);
    write_ctm(args[2], on_recordings(by_utterance, DataDir::read(args[0])), vocabulary);
  });
}
