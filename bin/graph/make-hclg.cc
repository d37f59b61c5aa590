#include "base/program.h"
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
    auto lg = read_object<Graph>(args[1]);
    if (!is_lg) lg = make_lg(lang.disambiguated_lexicon(), lg);
    const Graph hclg = make_hclg(lg, lang.disambiguation_symbols(), tree, transitions, scales);
    report_size("HCLG", hclg);
    write_object(args[4], hclg);
  });
}
