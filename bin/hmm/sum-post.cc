#include "base/program.h"
#include "hmm/posterior.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Adds two tables of posteriors, frame by frame.",
                    "<posteriors-1> <posteriors-2> <posteriors-out>",
                    "--scale2=-1 ark:num.post ark:den.post ark:signed.post"};
  return run_program(argc, argv, usage, [](Options& options) {
    PosteriorSumOptions sum;
    options.add("scale1", sum.scale1, "Scale of the first table.");
    options.add("scale2", sum.scale2, "Scale of the second table.");
    options.add("merge", sum.merge, "Add up the entries of a frame that have the same id.");
    options.add("drop-frames", sum.drop_frames,
                "Empty each frame in which the two have no id in common.");
    options.add("zero-if-disjoint", sum.drop_frames, "Another name for --drop-frames.");
    Batch batch(options);
    const Arguments args = options.parse();

    TableLookup<Posterior> second(args[1]);
    map_table<Posterior>(
        batch, args[0], args[2],
        [&](const std::string& key, const Posterior& first) {
          return sum_posteriors(first, second.take(key), sum);
        },
        second);
  });
}
