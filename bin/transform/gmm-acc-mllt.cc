#include "base/program.h"
#include "transform/mllt.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Gathers statistics for MLLT.", "<model> <features> <posteriors> <stats-out>",
                    "--alignments --rand-prune=4 1.mdl ark:feats.ark ark:ali.ark mllt.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    OccupationOptions weighting{.rand_prune = 0.25F};
    weighting.register_with(options);
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    OccupationTable occupations(args[2], model.transitions, weighting);
    write_object(args[3], accumulate_mllt(batch, model, args[1], occupations), binary_if(binary));
  });
}
