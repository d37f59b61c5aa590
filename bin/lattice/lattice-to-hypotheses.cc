#include "base/program.h"
#include "lattice/hypotheses.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes transcripts, a CTM with confidences, and confusion networks, in one pass.",
      "<lang-dir> <model> <lattices> <text-out> <ctm-out> [<confusion-networks-out>]",
      "--lm-weight=12 --word-penalty=0.5 lang final.mdl ark:lat.gz dev.txt dev.ctm ark:dev.cn"};
  return run_program(argc, argv, usage, [](Options& options) {
    HypothesesOptions hypotheses;
    hypotheses.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    write_hypotheses({args[0], args[1], args[2], args[3], args[4], args[5]}, hypotheses, batch);
  });
}
