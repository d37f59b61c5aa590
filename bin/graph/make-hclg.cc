#include "base/program.h"
#include "graph/graph_file.h"
#include "graph/hclg.h"
#include "graph/lang.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Makes the decoding graph for a grammar and an acoustic model.",
                    "<lang-dir> <grammar> <tree> <model> <hclg-out>",
                    "data/lang G.fst exp/ml/tree exp/ml/final.mdl HCLG.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    TransitionScales scales;
    scales.register_with(options);
    bool is_lg = false;
    options.add("lg", is_lg, "<grammar> is the output of make-lg.");
    const Arguments args = options.parse();

    const Lang lang(args[0]);
    const auto tree = read_object<ContextTree>(args[2]);
    const Transitions transitions = read_transitions(args[3]);
    const SymbolTable phones = lang.phones(), words = lang.words();
    const Graph lg = is_lg ? read_graph(args[1], phones, words)
                           : make_lg(read_graph(lang.path("L_disambig.fst"), phones, words),
                                     read_grammar(args[1], words));
    const Graph hclg = make_hclg(lg, lang.disambiguation_symbols(), tree, transitions, scales);
    report_size("HCLG", hclg);
    write_decoding_graph(args[4], hclg, transitions, words);
  });
}
