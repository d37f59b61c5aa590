#include "base/program.h"
#include "graph/grammar.h"
#include "graph/graph_file.h"
#include "graph/hclg.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns an ARPA language model into a grammar over a lang directory's words.",
                    "<lang-dir> <arpa> <grammar-out>", "data/lang lm.arpa.gz G.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool keep_unknown = false;
    options.add("keep-unk", keep_unknown,
                "Keep the model's <unk> or <UNK>, as the lang directory's OOV word.");
    const Arguments args = options.parse();

    const Lang lang(args[0]);
    const Graph grammar = arpa_grammar(lang, args[1], keep_unknown);
    report_size("G", grammar);
    write_grammar(args[2], grammar, lang.words());
  });
}
