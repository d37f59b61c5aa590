#include "audio/survey.h"
#include "base/log.h"
#include "base/program.h"
#include "io/data_dir_select.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Splits test sets off a data directory, so that no speaker is in two sets.",
                    "<data-in> <rest-out> <held-out>...", "data/all data/train data/dev data/eval"};
  return run_program(argc, argv, usage, [](Options& options) {
    double share = 0.1;
    int seed = 0;
    options.add("share", share, "Share of the speech that each held-out set aims at.",
                between(0.001, 0.5));
    options.add("seed", seed, "Chooses the speakers.");
    Batch batch(options);
    const Arguments args = options.parse();

    const DataDir data = survey_audio(DataDir::read(args[0]), batch).data;
    int argument = 1;
    for (const DataDir& set : hold_out_speakers(data, args.size() - 2, share, seed)) {
      set.write(args[argument]);
      info("{}: {} speakers, {} utterances, {:.1f} minutes", args[argument++],
           set.speakers().size(), set.utterances.size(), total_duration(set) / 60);
    }
  });
}
