#include "base/program.h"
#include "feat/extraction.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Computes log mel filter-bank features.", "<audio-in> <features-out>",
                    "--num-mel-bins=40 scp:wav.scp ark:fbank.ark"};
  return run_program(argc, argv, usage,
                     [](Options& options) { compute_feats_program(options, FeatureType::kFbank); });
}
