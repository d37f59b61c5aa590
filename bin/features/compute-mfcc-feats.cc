#include "base/program.h"
#include "feat/extraction.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Computes mel-frequency cepstral coefficients.", "<audio-in> <features-out>",
                    "--use-energy=false scp:wav.scp ark:mfcc.ark"};
  return run_program(argc, argv, usage,
                     [](Options& options) { compute_feats_program(options, FeatureType::kMfcc); });
}
