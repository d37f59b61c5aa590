#include "base/program.h"
#include "io/table.h"
#include "lattice/best_path.h"
#include "lattice/scale.h"
#include "lattice/word_log.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes the words and the alignment of each lattice's best path.",
                    "<lattices> [<words-out>] [<alignments-out>]",
                    "--acoustic-scale=0.1 ark:lat.1.gz ark,t:words.int ark:ali.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    scale_options.register_with(options);
    WordLog log(options);
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();

    TableReader<Lattice> lattices(args[0]);
    TableWriter words(args[1]), alignments(args[2]);
    batch.run(
        lattices,
        [&](const std::string&, const Lattice& lattice) { return best_path(lattice, scales); },
        [&](const std::string& key, const Path& path) {
          log.show(key, path.words);
          words.write(key, path.words);
          alignments.write(key, path.alignment);
        });
    batch.finish();
    words.commit();
    alignments.commit();
  });
}
