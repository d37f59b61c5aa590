#include "base/program.h"
#include "graph/grammar.h"
#include "graph/graph_file.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Makes a grammar in which all words are equally likely: a loop, or one word.",
                    "<lang-dir> <grammar-out>", "--isolated data/lang G.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool isolated = false;
    float word_penalty = 0;
    options.add("isolated", isolated, "Allow exactly one word, in place of one or more.");
    options.add("word-penalty", word_penalty, "A further cost for each word.", between(-1e3, 1e3));
    const Arguments args = options.parse();

    const Lang lang(args[0]);
    write_grammar(args[1], word_grammar(lang, isolated, word_penalty), lang.words());
  });
}
