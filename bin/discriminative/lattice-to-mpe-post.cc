#include "base/program.h"
#include "criterion/minimum_error_program.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the signed weights of MPFE, which raise the expected number of frames that have\n"
      "the alignment's phone.",
      "<model> <alignments> <lattices> <posteriors-out>",
      "--acoustic-scale=0.1 --silence-phones=1:2 0.mdl ark:ali.ark ark:lat.gz ark:mpe.post"};
  return run_program(argc, argv, usage, [](Options& options) {
    write_minimum_error_posteriors(options, FrameAccuracy::Unit::kPhone);
  });
}
