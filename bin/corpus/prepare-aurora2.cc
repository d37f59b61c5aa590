#include "base/program.h"
#include "corpus/aurora2.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Checks a copy of Aurora 2, and makes the data directories train_clean, train_multi, dev\n"
      "and eval from it.",
      "<corpus-dir> <out-dir>", "--dev-speakers=10 /corpora/aurora2 data"};
  return run_program(argc, argv, usage, [](Options& options) {
    Aurora2Options aurora2;
    aurora2.register_with(options);
    const Arguments args = options.parse();

    prepare_aurora2(args[0], aurora2, args[1]);
  });
}
