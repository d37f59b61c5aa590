#include "base/program.h"
#include "feat/cmvn.h"
#include "feat/context.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Appends differences over time to each frame.", "<features-in> <features-out>",
                    "--delta-order=2 ark:mfcc.ark ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    DeltaOptions deltas;
    int truncate = 0;
    deltas.register_with(options);
    options.add("truncate", truncate, "First keep only this many columns; 0 keeps all.",
                at_least(0));
    Batch batch(options);
    const Arguments args = options.parse();

    map_table<Matrix>(batch, args[0], args[1], [&](const std::string&, Matrix features) {
      check_features(features);
      if (truncate > 0) features = first_columns(features, truncate);
      return add_deltas(features, deltas);
    });
  });
}
