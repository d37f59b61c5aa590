#include "base/program.h"
#include "graph/graph_file.h"
#include "graph/hclg.h"
#include "graph/lang.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Joins the lexicon to a grammar: the part of make-hclg that several models can share.",
      "<lang-dir> <grammar> <lg-out>", "data/lang G.fst LG.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    const Lang lang(args[0]);
    const SymbolTable phones = lang.phones(), words = lang.words();
    const Graph lg = make_lg(read_graph(lang.path("L_disambig.fst"), phones, words),
                             read_grammar(args[1], words));
    report_size("LG", lg);
    write_graph(args[2], lg, phones, words);
  });
}
