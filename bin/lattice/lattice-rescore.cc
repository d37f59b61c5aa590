#include "base/program.h"
#include "io/table.h"
#include "lattice/rescore.h"
#include "model/acoustic_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Replaces the acoustic costs in lattices with those of another model.",
                    "<model> <lattices-in> <features> <lattices-out>",
                    "4.mdl ark:lat.gz scp:feats.scp ark:rescored.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    float old_scale = 0;
    options.add("old-acoustic-scale", old_scale, "Add the old acoustic costs, at this scale.");
    Batch batch(options);
    const Arguments args = options.parse();

    const AcousticModel model(args[0]);
    TableLookup<Matrix> all_features(args[2]);
    map_table<Lattice>(
        batch, args[1], args[3],
        [&](const std::string& key, Lattice lattice) {
          const Matrix features = all_features.take(key);
          return rescored(std::move(lattice), model.transitions(), *model.scorer(features),
                          old_scale);
        },
        all_features);
  });
}
