#include "base/program.h"
#include "io/table.h"
#include "lattice/scale.h"
#include "lattice/stored_lattice.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Scales the graph and acoustic costs of lattices.",
                    "<lattices-in> <lattices-out>", "--inv-acoustic-scale=12 ark:lat.1.gz ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    CostMixing mixing;
    bool compact = true;
    scale_options.register_with(options);
    options.add("acoustic2lm-scale", mixing.acoustic_to_graph,
                "Add this times the old acoustic cost to the graph cost.");
    options.add("lm2acoustic-scale", mixing.graph_to_acoustic,
                "Add this times the old graph cost to the acoustic cost.");
    add_write_compact(options, compact);
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();

    map_table<Lattice>(batch, args[0], args[1], [&](const std::string&, Lattice lattice) {
      return StoredLattice{scale_costs(std::move(lattice), scales, mixing), compact};
    });
  });
}
