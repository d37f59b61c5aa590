#include "base/program.h"
#include "feat/extraction.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Gathers statistics for mean and variance normalisation: into a table by utterance or by\n"
      "speaker, or into a file for all the features together.",
      "<features-in> <stats-out>", "--spk2utt=ark:spk2utt scp:feats.scp ark:cmvn.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    CmvnStatsOptions settings;
    settings.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    compute_cmvn_stats(batch, settings, args[0], args[1]);
  });
}
