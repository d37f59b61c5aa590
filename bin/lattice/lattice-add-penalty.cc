#include "base/program.h"
#include "io/table.h"
#include "lattice/scale.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Adds a graph cost for each word.", "<lattices-in> <lattices-out>",
                    "--word-ins-penalty=0.5 ark:- ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Scales scales;
    options.add("word-ins-penalty", scales.word_penalty, "The cost of a word.");
    Batch batch(options);
    const Arguments args = options.parse();

    map_table<Lattice>(batch, args[0], args[1], [&](const std::string&, Lattice lattice) {
      return scale_costs(std::move(lattice), scales);
    });
  });
}
