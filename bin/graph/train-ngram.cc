#include "base/program.h"
#include "graph/kneser_ney.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Estimates an interpolated modified Kneser-Ney language model from one sentence a line.",
      "<text> <arpa-out>", "--vocabulary=data/lang/words.txt data/train/text lm.arpa.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    NgramTrainingOptions training;
    training.register_with(options);
    const Arguments args = options.parse();

    train_ngram(args[0], args[1], training);
  });
}
