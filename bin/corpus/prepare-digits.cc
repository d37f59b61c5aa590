#include "base/program.h"
#include "corpus/digits.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Joins the Free Spoken Digit Dataset into strings and adds the noises of ESC-10, to make\n"
      "the data directories train_clean, train_multi, dev and eval.",
      "<fsdd-dir> <esc-dir> <out-dir>", "--seed=1 free-spoken-digit-dataset ESC-50 data"};
  return run_program(argc, argv, usage, [](Options& options) {
    DigitsOptions digits;
    digits.register_with(options);
    const Arguments args = options.parse();

    prepare_digits(args[0], args[1], digits, args[2]);
  });
}
