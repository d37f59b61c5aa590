#include "base/program.h"
#include "corpus/csj.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Checks the Corpus of Spontaneous Japanese, and makes train, dev and eval data directories,\n"
      "a lexicon, and text for a language model.",
      "<corpus-dir> <out-dir>", "--talk-types=AMS /corpora/CSJ data"};
  return run_program(argc, argv, usage, [](Options& options) {
    CsjOptions csj;
    csj.register_with(options);
    const Arguments args = options.parse();

    prepare_csj(args[0], csj, args[1]);
  });
}
