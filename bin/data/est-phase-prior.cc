#include "audio/masking_data.h"
#include "base/program.h"
#include "io/output.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Learns where a talker stands, for mask-noise: a histogram for each frequency of the phase\n"
      "difference between two channels of speech without noise.",
      "<data> <prior-out>", "data/reverberated prior.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    PhasePriorOptions shape;
    shape.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    write_text(args[1], learn_phase_prior(batch, shape, args[0]).text());
  });
}
