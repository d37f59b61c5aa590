#include "base/program.h"
#include "hmm/posterior.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns alignments into posteriors of weight 1.",
                    "<alignments-in> <posteriors-out>", "ark:ali.ark ark:ali.post"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    map_table<Alignment>(
        batch, args[0], args[1],
        [](const std::string&, const Alignment& alignment) { return to_posterior(alignment); });
  });
}
