#include "base/program.h"
#include "gmm/ebw.h"
#include "io/codec.h"
#include "transform/rescale.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a model follow a change of its features, given ML statistics from before and after.\n"
      "Means move and variances scale as their ML estimates do, so discriminative training is "
      "kept.",
      "<model-in> <old-stats> <new-stats> <model-out>", "1.mdl old.acc new.acc 2.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    double min_variance = 0.001;
    bool binary = true;
    options.add("min-variance", min_variance, "Floor of the variances.", kPositive);
    options.add("binary", binary, "Write the model in binary.");
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const GmmStats before = read_stats_of(model, args[1]);
    const GmmStats after = read_stats_of(model, args[2]);
    write_object(args[3], rescale(model, before, after, min_variance), binary_if(binary));
  });
}
