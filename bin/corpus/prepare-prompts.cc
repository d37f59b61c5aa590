#include "base/program.h"
#include "corpus/prompts.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes train, dev and eval data directories and a lexicon from Asterisk's English prompts.",
      "<transcripts> <audio-dir> <cmudict> <out-dir>",
      "core-sounds-en.txt.gz sounds/en_US_f_Allison cmudict-en-us.dict data"};
  return run_program(argc, argv, usage, [](Options& options) {
    int seed = 0;
    options.add("seed", seed, "Chooses the sentences of dev and eval.");
    const Arguments args = options.parse();

    prepare_prompts({args[0], args[1], args[2]}, seed, args[3]);
  });
}
