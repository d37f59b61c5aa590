#include "base/program.h"
#include "io/table.h"
#include "lattice/nbest.h"
#include "lattice/scale.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the best paths of each lattice, as lattices under KEY-1, KEY-2 and so on.",
      "<lattices> <paths-out>", "--acoustic-scale=0.1 --n=10 ark:lat.1.gz ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    int count = 1;
    scale_options.register_with(options);
    options.add("n", count, "The most paths for one lattice.", at_least(1));
    bool random = false;
    int seed = 0;
    options.add("random", random,
                "Write --n random walks, with no costs, in place of the best paths.");
    options.add("srand", seed, "The seed of those walks.");
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();

    TableReader<Lattice> lattices(args[0]);
    TableWriter writer(args[1]);
    batch.run(
        lattices,
        [&](const std::string& key, const Lattice& lattice) {
          return random ? random_paths(lattice, count, Random(seed, key))
                        : best_paths(lattice, scales, count);
        },
        [&](const std::string& key, const std::vector<Lattice>& paths) {
          int rank = 0;
          for (const Lattice& path : paths) writer.write(fmt::format("{}-{}", key, ++rank), path);
        });
    batch.finish();
    writer.commit();
  });
}
