#include "base/program.h"
#include "gmm/gather.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Adds up statistics of one model.", "<stats-out> <stats-in>...",
                    "1.acc 1.1.acc 1.2.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    Figures figures(options);
    const Arguments args = options.parse();

    const GmmStats stats = read_summed_stats(args.rest(1));
    write_object(args[0], stats, binary_if(binary));
    add_likelihood_figures(figures, stats);
    figures.commit();
  });
}
