#include "base/program.h"
#include "decode/aligner.h"
#include "io/table.h"
#include "lattice/best_path.h"
#include "model/acoustic_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Aligns utterances with their words.",
                    "<tree> <model> <lexicon-fst> <features-in> <words-in> <alignments-out>",
                    "--acoustic-scale=0.1 --self-loop-scale=0.1 --beam=10 --retry-beam=40 "
                    "tree final.mdl L.fst ark:feats.ark ark:text.int ark:ali.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    AlignOptions aligning;
    aligning.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    const AcousticModel model(args[1]);
    const TrainingGraphParts parts(args[0], args[2], model.transitions());
    TableLookup<Words> words(args[4]);
    map_table<Matrix>(
        batch, args[3], args[5],
        [&, aligner = Aligner(parts, aligning)](const std::string& key, const Matrix& x) mutable {
          const Lattice ties = aligner.align(words.take(key), *model.scorer(x), 0);
          return best_path(ties, {aligning.acoustic_scale}).alignment;
        },
        words);
  });
}
