#include "base/program.h"
#include "io/table.h"
#include "lattice/lm_rescore.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Replaces the language model that lattices were made with by another, usually larger one.",
      "<old-arpa> <new-arpa> <lattices-in> <lattices-out>",
      "--words=data/lang/words.txt small.arpa.gz large.arpa.gz ark:lat.gz ark:rescored.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    std::string words;
    options.add("words", words, "The words.txt that numbers the lattices' words. Required.");
    const Arguments args = options.parse();
    if (words.empty()) fail("--words is required: give the lang directory's words.txt");

    const LanguageModelSwap swap(SymbolTable::read(words), args[0], args[1]);
    map_table<Lattice>(batch, args[2], args[3], [&](const std::string&, const Lattice& lattice) {
      return swap.apply(lattice);
    });
  });
}
