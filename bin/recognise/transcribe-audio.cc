#include "base/program.h"
#include "recognise/transcriber.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Transcribes recordings: it finds the speech, groups it by voice, adapts, decodes and "
      "votes.\n"
      "<model> is an exported folder or a work folder; <audio> is a file, a folder or -.",
      "<model> [<audio>...]", "--num-threads=4 --output=meeting.srt models/mine meeting.mp3"};
  return run_program(argc, argv, usage, [](Options& options) {
    std::string system = "best", list;
    options.add("system", system, "Which system of a work folder to use.");
    options.add("list", list, "A file that names more audio, one path on each line.");
    TranscriberOptions settings;
    settings.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    settings.recogniser.num_threads = batch.num_threads();
    const ModelFolder model = ModelFolder::open(args[0], system);
    transcribe(model, find_recordings(args.rest(1), list), settings, batch);
  });
}
