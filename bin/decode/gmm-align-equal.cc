#include "base/program.h"
#include "decode/aligner.h"
#include "decode/equal_alignment.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Spreads each utterance's states evenly over its frames, for a flat start.",
                    "<tree> <model> <lexicon-fst> <features-in> <words-in> <alignments-out>",
                    "tree 0.mdl L.fst ark:feats.ark ark:text.int ark:ali.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    int seed = 0;
    options.add("seed", seed, "Chooses among pronunciations and optional silences.");
    Batch batch(options);
    const Arguments args = options.parse();

    const Transitions transitions = read_transitions(args[1]);
    const TrainingGraphParts parts(args[0], args[2], transitions);
    TrainingGraphCompiler compiler(parts.tree, transitions, parts.lexicon, {});
    TableLookup<Words> words(args[4]);
    map_table<Matrix>(
        batch, args[3], args[5],
        [&, compiler](const std::string& key, const Matrix& features) mutable {
          return equal_alignment(compiler.compile(words.take(key)), features.rows(),
                                 Random(seed, key));
        },
        words);
  });
}
