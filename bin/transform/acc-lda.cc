#include "base/program.h"
#include "transform/lda.h"
#include "transform/occupation.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Gathers statistics for LDA, with pdfs as the classes.",
                    "<model> <features> <posteriors> <stats-out>",
                    "--alignments --rand-prune=4 final.mdl ark:spliced.ark ark:ali.ark lda.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    OccupationOptions weighting;
    weighting.register_with(options);
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const Transitions transitions = read_transitions(args[0]);
    OccupationTable occupations(args[2], transitions, weighting);
    write_object(args[3], accumulate_lda(batch, transitions.num_pdfs(), args[1], occupations),
                 binary_if(binary));
  });
}
