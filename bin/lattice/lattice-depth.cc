#include "base/program.h"
#include "io/figures.h"
#include "io/table.h"
#include "lattice/oracle.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Measures how many arcs cross a frame, on average.",
                    "<lattices> [<depths-out>]", "ark:lat.1.gz ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Figures figures(options);
    Batch batch(options);
    const Arguments args = options.parse();

    TableReader<Lattice> lattices(args[0]);
    TableWriter depths(args[1]);
    Depth total;
    batch.run(
        lattices, [](const std::string&, const Lattice& lattice) { return lattice_depth(lattice); },
        [&](const std::string& key, Depth depth) {
          depths.write(key, static_cast<float>(depth.mean()));
          total.arc_frames += depth.arc_frames;
          total.frames += depth.frames;
        });
    batch.finish();
    figures.add("depth", total.mean());
    figures.add("frames", static_cast<double>(total.frames));
    depths.commit();
    figures.commit();
  });
}
