#include "base/program.h"
#include "io/figures.h"
#include "transform/speaker_transforms.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Estimates an fMLLR transform for each speaker, or for each utterance.",
                    "<model> <features> <posteriors> <transforms-out>",
                    "--spk2utt=ark:spk2utt --alignments --silence-phones=1:2 final.mdl "
                    "ark:feats.ark ark:ali.ark ark:trans.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    OccupationOptions weighting;
    weighting.register_with(options);
    SpeakerTransformOptions adaptation;
    adaptation.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    OccupationTable occupations(args[2], model.transitions, weighting);
    TableWriter transforms(args[3]);
    const AdaptationTotals totals =
        estimate_speaker_transforms(batch, model, args[1], occupations, adaptation, transforms);
    figures.add("speakers_adapted", totals.speakers_adapted);
    figures.add("speakers_not_adapted", totals.speakers_not_adapted);
    figures.add("frames", totals.count);
    figures.add("gain_per_frame", totals.count > 0 ? totals.gain / totals.count : 0);
    transforms.commit();
    figures.commit();
  });
}
