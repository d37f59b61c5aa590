#include "audio/audio_table.h"
#include "base/program.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Cuts segments out of recordings, into an archive of WAV files.",
                    "<recordings-in> <segments-file> <audio-out>", "scp:wav.scp segments ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    SegmentLimits limits;
    Channel channel;
    options.add("min-segment-length", limits.min_length, "Leave out segments of fewer seconds.",
                at_least(0));
    options.add("max-overshoot", limits.max_overshoot,
                "Cut short a segment that ends up to this many seconds after its recording; "
                "leave out one that ends later.",
                at_least(0));
    channel.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    extract_segments(batch, args[0], args[1], args[2], channel, limits);
  });
}
