#include "base/program.h"
#include "gmm/ebw.h"
#include "gmm/gather.h"
#include "gmm/map_update.h"
#include "gmm/mix_up.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Adapts a model to new data by maximum a posteriori estimation (ML-MAP).\n"
      "The model that is read is the prior.",
      "<model-in> <stats> <model-out>", "--mean-tau=20 final.mdl new.acc adapted.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    MapOptions map;
    std::string occupancies_file;
    bool binary = true;
    map.register_with(options);
    options.add("write-occs", occupancies_file, "Also write the frames of each pdf to this file.");
    options.add("binary", binary, "Write in binary.");
    Figures figures(options);
    const Arguments args = options.parse();

    const auto prior = read_object<GmmModel>(args[0]);
    const GmmStats stats = read_stats_of(prior, args[1]);
    write_object(args[2], map_update(prior, stats, map), binary_if(binary));
    write_occupancies(occupancies_file, stats.occupancies(), binary_if(binary));
    add_likelihood_figures(figures, stats);
    figures.commit();
  });
}
