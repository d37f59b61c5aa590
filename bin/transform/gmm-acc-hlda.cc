#include "base/program.h"
#include "transform/hlda.h"
#include "transform/means.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Gathers statistics for HLDA. A transform named '' keeps the first columns of the features.",
      "<model> <transform> <unprojected-features> <posteriors> <stats-out>",
      "--alignments 1.mdl hlda.mat ark:feats52.ark ark:ali.ark hlda.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    OccupationOptions weighting;
    weighting.register_with(options);
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const DoubleMatrix transform(read_finite_transform(args[1]));
    OccupationTable occupations(args[3], model.transitions, weighting);
    write_object(args[4], accumulate_hlda(batch, model, transform, args[2], occupations),
                 binary_if(binary));
  });
}
