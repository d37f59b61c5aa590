#include "base/program.h"
#include "corpus/data_check.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Lists every problem of data directories and their lexicon. The first is the one to train "
      "on.",
      "<data>...", "--lexicon=lexicon.txt data/train data/dev data/eval"};
  return run_program(argc, argv, usage, [](Options& options) {
    CheckOptions check;
    check.register_with(options);
    Problems problems(options);
    const Arguments args = options.parse();

    fmt::print("{}", check_data(args.rest(0), check, problems));
    std::fflush(stdout);
    problems.finish();
  });
}
