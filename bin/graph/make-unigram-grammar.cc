#include "base/program.h"
#include "graph/grammar.h"
#include "graph/graph_file.h"
#include "graph/hclg.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes the unigram grammar of some transcripts: the weak model for denominator lattices.",
      "<lang-dir> <words-in> <grammar-out>", "data/lang ark:text.int G.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    const Lang lang(args[0]);
    const Graph grammar = unigram_grammar(lang, read_table<Words>(args[1]));
    report_size("G", grammar);
    write_grammar(args[2], grammar, lang.words());
  });
}
