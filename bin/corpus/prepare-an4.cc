#include "base/program.h"
#include "corpus/an4.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes train, dev and eval data directories, a lexicon and a language model from AN4.",
      "<corpus-dir> <out-dir>", "--dev-speakers=8 downloads/an4 data"};
  return run_program(argc, argv, usage, [](Options& options) {
    An4Options an4;
    an4.register_with(options);
    const Arguments args = options.parse();

    prepare_an4(args[0], an4, args[1]);
  });
}
