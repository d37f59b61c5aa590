#include "base/program.h"
#include "feat/extraction.h"
#include "io/figures.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Computes the features of a data directory, and each speaker's CMVN statistics.\n"
      "The front end is a file of options: --type=mfcc, plp or fbank, and those of\n"
      "compute-mfcc-feats, compute-plp-feats or compute-fbank-feats.",
      "<front-end.conf> <data-dir> <features-out> [<cmvn-stats-out>]",
      "--num-threads=4 front-end.conf data/train ark:raw.ark ark:cmvn.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const FrontEnd front_end = FrontEnd::read(args[0]);
    const auto frames =
        compute_features(batch, front_end, DataDir::read(args[1]), args[2], args[3]);

    figures.add("frame_shift", front_end.frame_shift());
    figures.add("frames", static_cast<double>(frames));
    figures.add("dim", front_end.dim());
    figures.commit();
  });
}
