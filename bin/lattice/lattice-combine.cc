#include "base/program.h"
#include "lattice/mixture.h"
#include "lattice/scale.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Joins several systems' lattices, for lattice-mbr-decode. The output stays scaled.",
      "<lattices-1> <lattices-2>... <lattices-out>",
      "--inv-acoustic-scale=12 ark:a/lat.gz ark:b/lat.gz ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    std::vector<float> weights;
    scale_options.register_with(options);
    options.add("lat-weights", weights, "A weight for each table; equal by default.", at_least(0));
    Batch batch(options);
    const Arguments args = options.parse();

    mix_lattice_tables(args.rest(0, 1), weights, scale_options.scales(), args.back(), batch);
  });
}
