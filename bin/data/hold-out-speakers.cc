#include "audio/survey.h"
#include "base/log.h"
#include "base/program.h"
#include "io/data_dir_select.h"
#include "io/hold_out.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Splits test sets off a data directory, so that no speaker is in two sets.\n"
      "With too few speakers, or no labels, it keeps recordings and sentences apart.",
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
    const std::vector<DataDir> sets = hold_out(data, args.size() - 2, share, seed);
    for (int i = 0; i < std::ssize(sets); ++i) {
      const DataDir& set = sets[i];
      const std::string folder = args[i + 1];
      set.write(folder);
      info("{}: {} speakers, {} utterances, {:.1f} minutes", folder, set.speakers().size(),
           set.utterances.size(), total_duration(set) / 60);
      if (i == 0) continue;
      for (const std::string& caveat : caveats_of_test_set(sets[0], set))
        warn("{}: {}", folder, caveat);
    }
  });
}
