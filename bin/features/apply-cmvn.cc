#include "base/program.h"
#include "feat/pipeline.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Normalises the mean, and perhaps the variance, of features. The statistics are a table by\n"
      "utterance or by speaker, or one file for all.",
      "<stats-in> <features-in> <features-out>",
      "--utt2spk=ark:utt2spk ark:cmvn.ark scp:feats.scp ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Pipeline pipeline;
    SpeakerTables tables;
    pipeline.cmvn.register_with(options);
    options.add("reverse", pipeline.cmvn.reverse, "Undo the normalisation.");
    options.add("skip-dims", pipeline.cmvn.skip_dims, "Columns to leave alone, from 0, as 0:1:2.",
                at_least(0));
    options.add("utt2spk", tables.utt2spk, "Table of speakers, if the statistics are by speaker.");
    Batch batch(options);
    const Arguments args = options.parse();

    tables.cmvn = args[0];
    apply_pipeline(batch, pipeline, tables, args[1], args[2]);
  });
}
