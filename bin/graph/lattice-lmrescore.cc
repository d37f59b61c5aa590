#include "base/program.h"
#include "graph/grammar_walk.h"
#include "graph/graph_file.h"
#include "io/table.h"
#include "lattice/lm_rescore.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Adds a grammar's costs to the graph costs of lattices, or takes them out.",
                    "<lattices-in> <grammar> <lattices-out>",
                    "--lm-scale=-1 ark:lat.gz G.fst ark:without-lm.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    float scale = 1;
    options.add("lm-scale", scale, "Scale of the grammar's costs; -1 removes them.");
    std::string words;
    options.add("words", words,
                "The words.txt that numbers the lattices' words. A grammar that names its words is "
                "renumbered to match.");
    options.ignore("num-states-cache");
    const Arguments args = options.parse();

    const Graph acceptor =
        word_acceptor(words.empty() ? read_numbered_grammar(args[1])
                                    : read_grammar(args[1], SymbolTable::read(words)));
    map_table<Lattice>(batch, args[0], args[2], [&](const std::string&, const Lattice& lattice) {
      return scale == 0 ? lattice : add_grammar_costs(lattice, acceptor, scale);
    });
  });
}
