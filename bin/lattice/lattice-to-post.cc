#include "base/program.h"
#include "io/table.h"
#include "lattice/posteriors.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the posterior of each transition id on each frame, and each lattice's total\n"
      "log-probability.",
      "<lattices> <posteriors-out> [<log-totals-out>]",
      "--acoustic-scale=0.1 ark:lat.gz ark:lat.post"};
  return run_program(argc, argv, usage, [](Options& options) {
    Scales scales;
    options.add("acoustic-scale", scales.acoustic, "Scale of acoustic costs.", at_least(0));
    options.add("lm-scale", scales.graph, "Scale of graph costs.", at_least(0));
    Batch batch(options);
    const Arguments args = options.parse();

    TableReader<Lattice> lattices(args[0]);
    TableWriter posteriors(args[1]);
    TableWriter log_totals(args[2]);
    batch.run(
        lattices,
        [&](const std::string&, const Lattice& lattice) {
          ArcPosteriors sums = arc_posteriors(lattice, scales);
          return std::pair(sum_by_transition({&lattice, std::move(sums.posteriors)}),
                           static_cast<float>(sums.log_total));
        },
        [&](const std::string& key, const std::pair<Posterior, float>& result) {
          posteriors.write(key, result.first);
          log_totals.write(key, result.second);
        });
    batch.finish();
    posteriors.commit();
    log_totals.commit();
  });
}
