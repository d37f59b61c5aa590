#include "base/program.h"
#include "io/output.h"
#include "report/experiment.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Prints the system of a work directory that makes the fewest errors on dev. Of those that\n"
      "tie, it is the earliest in systems.txt.",
      "<work-dir>", "work"};
  return run_program(argc, argv, usage, [](Options& options) {
    Vocabulary vocabulary;
    vocabulary.register_with(options);
    const Arguments args = options.parse();

    write_text("-", choose_best(args[0], std::move(vocabulary)) + "\n");
  });
}
