#include "base/program.h"
#include "corpus/chime2.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Checks CHiME-2 Track 2 and WSJ0, and makes train, dev and eval data directories of them.",
      "<chime2-dir> <wsj0-dir> <out-dir>", "--lm=bcb05cnp LDC2017S10 LDC93S6B data"};
  return run_program(argc, argv, usage, [](Options& options) {
    Chime2Options chime2;
    chime2.register_with(options);
    const Arguments args = options.parse();

    prepare_chime2(args[0], args[1], chime2, args[2]);
  });
}
