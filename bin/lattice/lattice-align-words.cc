#include "base/program.h"
#include "io/table.h"
#include "lattice/align_words.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Gives each word and each silence an arc that holds exactly its frames.",
                    "<word-boundary-file> <model> <lattices-in> <lattices-out>",
                    "lang/phones/word_boundary.int final.mdl ark:lat.1.gz ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    AlignWordsOptions align_options;
    bool reordered = true;
    align_options.register_with(options);
    options.add("reorder", reordered, "Whether self-loops follow the transition out of a state.");
    options.ignore("output-error-lats");
    options.ignore("test");
    Batch batch(options);
    const Arguments args = options.parse();

    const auto finder = read_word_boundaries(args[0], read_transitions(args[1]), reordered);
    map_table<Lattice>(batch, args[2], args[3], [&](const std::string&, const Lattice& lattice) {
      return align_words(lattice, *finder, align_options);
    });
  });
}
