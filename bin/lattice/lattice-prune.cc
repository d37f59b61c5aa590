#include "base/program.h"
#include "io/table.h"
#include "lattice/prune.h"
#include "lattice/scale.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Keeps the arcs that lie on a path within a beam of the best.",
                    "<lattices-in> <lattices-out>",
                    "--acoustic-scale=0.1 --beam=4 ark:lat.1.gz ark:pruned.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    float beam = 10;
    scale_options.register_with(options);
    options.add("beam", beam, "The beam, in scaled costs. The output is not scaled.", at_least(0));
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();

    map_table<Lattice>(batch, args[0], args[1], [&](const std::string&, const Lattice& lattice) {
      require_paths(lattice);
      return prune(lattice, scales, beam);
    });
  });
}
