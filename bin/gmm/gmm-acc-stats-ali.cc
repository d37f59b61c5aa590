#include "base/program.h"
#include "gmm/gather.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Gathers a model's statistics from alignments.",
                    "<model> <features> <alignments> <stats-out>",
                    "1.mdl ark:feats.ark ark:ali.ark 1.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const GmmStats stats = gather_from_alignments(model, args[1], args[2], batch);
    write_object(args[3], stats, binary_if(binary));
    add_likelihood_figures(figures, stats);
    figures.commit();
  });
}
