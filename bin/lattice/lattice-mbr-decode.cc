#include "base/program.h"
#include "io/table.h"
#include "lattice/sausage.h"
#include "lattice/scale.h"
#include "lattice/word_log.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes the words with the fewest expected errors, and Kaldi's sausage tables.",
                    "<lattices> <words-out> [<risks-out>] [<sausages-out>] [<times-out>]",
                    "--acoustic-scale=0.1 ark:lat.1.gz ark,t:words.int '' ark,t:sausages.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    bool word_times = false;
    scale_options.register_with(options);
    options.add("one-best-times", word_times, "Write the times of the words, not of the slots.");
    WordLog log(options);
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();

    TableReader<Lattice> lattices(args[0]);
    TableWriter words(args[1]), risks(args[2]), sausages(args[3]), times(args[4]);
    batch.run(
        lattices,
        [&](const std::string&, const Lattice& lattice) {
          return decode_mbr(lattice, scales, MbrSearch::kLowerRisk);
        },
        [&](const std::string& key, const MbrResult& result) {
          log.show(key, result.words());
          words.write(key, result.words());
          risks.write(key, static_cast<float>(result.risk));
          sausages.write(key, sausage_posteriors(result.sausage));
          times.write(key, word_times ? SausageTimes::of(result.timed_words)
                                      : SausageTimes::of(result.sausage.slots));
        });
    batch.finish();
    for (TableWriter* writer : {&words, &risks, &sausages, &times}) writer->commit();
  });
}
