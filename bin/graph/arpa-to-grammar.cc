#include "base/program.h"
#include "graph/grammar.h"
#include "graph/hclg.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns an ARPA language model into a grammar over a lang directory's words.",
                    "<lang-dir> <arpa> <grammar-out>", "data/lang lm.arpa.gz G.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool keep_unknown = false;
    options.add("keep-unk", keep_unknown,
                "Keep the model's <unk> or <UNK>, as the lang directory's OOV word.");
    const Arguments args = options.parse();

    const Graph grammar = arpa_grammar(Lang(args[0]), args[1], keep_unknown);
    report_size("G", grammar);
    write_object(args[2], grammar);
  });
}
