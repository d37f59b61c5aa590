#include "audio/segmenter.h"
#include "base/log.h"
#include "base/program.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a data directory from recordings of any length, cut at their quietest points.",
      "<data-out> <audio>...", "--max-length=15 data/new lecture.mp3 interview.wav"};
  return run_program(argc, argv, usage, [](Options& options) {
    double max_length = 20;
    Channel channel;
    options.add("max-length", max_length, "Longest segment, in seconds.", between(1, 1e6));
    channel.register_with(options);
    const Arguments args = options.parse();

    const DataDir data = segment_recordings(args.rest(1), max_length, channel);
    data.write(args[0]);
    info("{} segments in {} recordings", data.utterances.size(), data.recordings.size());
  });
}
