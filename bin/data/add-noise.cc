#include "audio/augment.h"
#include "base/program.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes copies of a data directory's utterances at another speed, in a room, or in noise.",
      "<data-in> <data-out>",
      "--noise=noises/ --snr=20,10,5 --copies=3 --keep-clean data/train data/train_noisy"};
  return run_program(argc, argv, usage, [](Options& options) {
    AugmentOptions augment;
    augment.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();
    if (options.given("snr") && augment.noise.empty()) fail("--snr needs --noise");
    // An explicit --speed=1 is the way to ask for a plain copy as WAV.
    if (augment.noise.empty() && augment.impulse_responses.empty() && !options.given("speed")) {
      fail("nothing to do: give --noise, --impulse-responses or --speed");
    }

    augment_data_dir(batch, augment, args[0], args[1]);
  });
}
