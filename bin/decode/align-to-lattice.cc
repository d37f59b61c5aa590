#include "base/program.h"
#include "decode/aligner.h"
#include "io/table.h"
#include "lattice/best_path.h"
#include "lattice/prune.h"
#include "model/acoustic_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes alignment lattices: the likely state paths of each utterance's given words.",
      "<tree> <model> <lexicon-fst> <features-in> <words-in> <lattices-out> [<alignments-out>]",
      "tree final.mdl L.fst ark:feats.ark ark:text.int ark:numerator.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    AlignOptions aligning{.scales = {.transition = 1, .self_loop = 0.1F},
                          .acoustic_scale = 0.1F,
                          .beam = 10,
                          .retry_beam = 40};
    aligning.register_with(options);
    float lattice_beam = 0.3F;
    options.add("lattice-beam", lattice_beam, "Keep the paths this near to the best.", at_least(0));
    Batch batch(options);
    const Arguments args = options.parse();

    const AcousticModel model(args[1]);
    const TrainingGraphParts parts(args[0], args[2], model.transitions());
    TableReader<Matrix> features(args[3]);
    TableLookup<Words> words(args[4]);
    TableWriter lattices(args[5]), alignments(args[6]);
    batch.run(
        features,
        [&, aligner = Aligner(parts, aligning)](const std::string& key, const Matrix& x) mutable {
          return merge_chains(aligner.align(words.take(key), *model.scorer(x), lattice_beam));
        },
        [&](const std::string& key, const Lattice& lattice) {
          lattices.write(key, lattice);
          alignments.write(key, best_path(lattice, {aligning.acoustic_scale}).alignment);
        });
    words.finish();
    batch.finish();
    lattices.commit();
    alignments.commit();
  });
}
