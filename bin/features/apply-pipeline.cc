#include "base/program.h"
#include "feat/pipeline.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Takes raw features through CMVN, deltas, splicing, a transform and fMLLR, in one pass.\n"
      "The pipeline is a file of options: --norm-means, --norm-vars, --delta-order,\n"
      "--delta-window, --left-context, --right-context and --transform.",
      "<pipeline.conf> <raw-features-in> <features-out>",
      "--utt2spk=ark:utt2spk --cmvn=ark:cmvn.ark exp/ml/pipeline.conf ark:raw.ark ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    SpeakerTables tables;
    options.add("utt2spk", tables.utt2spk, "Table of speakers; without it, keys are utterances.");
    options.add("cmvn", tables.cmvn, "Table of each speaker's CMVN statistics.");
    options.add("fmllr", tables.fmllr, "Table of each speaker's transform, applied last.");
    Batch batch(options);
    const Arguments args = options.parse();

    apply_pipeline(batch, Pipeline::read(args[0]), tables, args[1], args[2]);
  });
}
