#include "base/program.h"
#include "corpus/snr_table.h"
#include "io/output.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Prints word error rates by test set and SNR, with Aurora 2's average over 0 to 20 dB.\n"
      "The data directory needs text, utt2set, utt2noise and utt2snr.",
      "<data-dir> <hypothesis-text>", "data/eval hyp/md.eval.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    write_text("-", snr_table(args[0], args[1]));
  });
}
