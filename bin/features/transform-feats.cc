#include "base/program.h"
#include "feat/pipeline.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Multiplies each frame by a matrix; an extra last column is an offset. The transform is one\n"
      "file for all, or a table by utterance or by speaker.",
      "<transform-in> <features-in> <features-out>",
      "--utt2spk=ark:utt2spk ark:fmllr.ark ark:feats.ark ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    SpeakerTables tables;
    options.add("utt2spk", tables.utt2spk, "Table of speakers, if the transforms are by speaker.");
    Batch batch(options);
    const Arguments args = options.parse();
    if (args[0].empty()) fail("the name of the transform is empty");

    tables.fmllr = args[0];
    apply_pipeline(batch, {.cmvn = {.norm_means = false}}, tables, args[1], args[2]);
  });
}
