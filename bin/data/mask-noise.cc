#include "audio/masking_data.h"
#include "base/program.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes one channel of two, turning down each time-frequency cell whose phase difference is\n"
      "unlikely under a prior from est-phase-prior.",
      "<prior> <data-in> <data-out>", "prior.txt data/eval data/eval_masked"};
  return run_program(argc, argv, usage, [](Options& options) {
    MaskOptions masking;
    masking.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    mask_data_dir(batch, PhasePrior::read(Input(args[0])), masking, args[1], args[2]);
  });
}
