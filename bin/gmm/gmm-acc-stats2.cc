#include "base/program.h"
#include "gmm/gather.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Gathers numerator statistics from positive posteriors, and denominator statistics from "
      "negative ones.",
      "<model> <features> <posteriors> <num-stats-out> <den-stats-out>",
      "1.mdl ark:feats.ark ark:signed.post num.acc den.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    options.ignore("update-flags");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const SignedGmmStats stats = gather_from_posteriors(model, args[1], args[2], batch);
    write_object(args[3], stats.positive, binary_if(binary));
    write_object(args[4], stats.negative, binary_if(binary));
    figures.add("numerator_frames", stats.positive.frames);
    figures.add("denominator_frames", stats.negative.frames);
    figures.commit();
  });
}
