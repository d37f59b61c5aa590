#include "base/program.h"
#include "recognise/align_recordings.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Finds the times of a transcript's words and phones, and where it and the audio disagree.",
      "<model> <transcripts> [<audio>...]", "--output=talk.TextGrid my-model talk.txt talk.m4a"};
  return run_program(argc, argv, usage, [](Options& options) {
    std::string list;
    options.add("list", list, "A file that names more audio, one path on each line.");
    AlignAudioOptions aligning;
    aligning.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    align_recordings(batch, args[0], args[1], find_recordings(args.rest(2), list), aligning);
  });
}
