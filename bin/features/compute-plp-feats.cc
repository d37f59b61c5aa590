#include "base/program.h"
#include "feat/extraction.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Computes perceptual linear prediction cepstra.", "<audio-in> <features-out>",
                    "--sample-frequency=8000 scp:wav.scp ark:plp.ark"};
  return run_program(argc, argv, usage,
                     [](Options& options) { compute_feats_program(options, FeatureType::kPlp); });
}
