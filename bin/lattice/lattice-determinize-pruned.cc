#include "base/program.h"
#include "io/table.h"
#include "lattice/determinize.h"
#include "lattice/scale.h"
#include "lattice/stored_lattice.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Keeps the best path of each word sequence within a beam.",
                    "<lattices-in> <lattices-out>",
                    "--acoustic-scale=0.1 --beam=6 ark:raw.ark ark:lat.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    DeterminizeOptions limits;
    bool compact = true;
    scale_options.register_with(options);
    options.add("beam", limits.beam, "The beam, in scaled costs. The output is not scaled.",
                at_least(0));
    options.add("max-mem", limits.max_mem,
                "Narrow the beam for a lattice that needs more bytes than this, if positive.");
    options.add("max-arcs", limits.max_arcs, "The same for one that would have more arcs.");
    options.add("max-states", limits.max_states, "The same for one that would have more states.");
    add_write_compact(options, compact);
    for (const char* name : {"delta", "max-loop", "minimize", "retry-cutoff"}) options.ignore(name);
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();

    auto work = [&, determinizer = Determinizer(limits)](const std::string& key,
                                                         const Lattice& lattice) mutable {
      require_paths(lattice);
      DeterminizeResult result = determinizer.run(lattice, scales);
      if (result.beam_reached < limits.beam) {
        warn("{}: {} allowed a beam of only {:.2f}", key,
             limits.max_arcs > 0 || limits.max_states > 0 ? "--max-arcs, --max-states or --max-mem"
                                                          : "--max-mem",
             result.beam_reached);
      }
      return StoredLattice{std::move(result.lattice), compact};
    };
    TableReader<Lattice> reader(args[0]);
    TableWriter writer(args[1]);
    batch.run(reader, work, [&](const std::string& key, const StoredLattice& lattice) {
      writer.write(key, lattice);
    });
    batch.finish();
    writer.commit();
  });
}
