#include "base/program.h"
#include "gmm/gather.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Gathers statistics of the second features, with the Gaussians' posteriors of the first.",
      "<model> <scored-features> <summed-features> <posteriors> <stats-out>",
      "sat.mdl ark:adapted.ark ark:plain.ark ark:ali.post plain.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const GmmStats stats = gather_from_posteriors(model, args[1], args[3], batch, args[2]).net();
    write_object(args[4], stats, binary_if(binary));
    add_likelihood_figures(figures, stats);
    figures.commit();
  });
}
