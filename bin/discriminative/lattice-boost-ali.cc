#include "base/program.h"
#include "criterion/accuracy.h"
#include "io/table.h"
#include "lattice/rescore.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes paths likelier by exp(b) for each frame whose phone differs from the alignment's,\n"
      "as boosted MMI needs.",
      "<model> <lattices-in> <alignments> <lattices-out>",
      "--b=0.1 --silence-phones=1:2 0.mdl ark:lat.gz ark:ali.ark ark:boosted.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    float boost = 0.05F;
    float silence_error = 0;
    std::vector<PhoneId> silence;
    options.add("b", boost, "The boost for each error. Below 0 it favours accurate paths.");
    options.add("silence-phones", silence, "The phones of silence and noise.");
    options.add("max-silence", silence_error, "The error of a wrong frame of silence.", kShare);
    Batch batch(options);
    const Arguments args = options.parse();

    const Transitions transitions = read_transitions(args[0]);
    const auto accuracy = FrameAccuracy::for_boosting(transitions, silence, silence_error);
    TableLookup<Alignment> alignments(args[2]);
    map_table<Lattice>(
        batch, args[1], args[3],
        [&](const std::string& key, Lattice lattice) {
          const Alignment reference = alignments.take(key);
          check_path(reference, transitions);
          check_lattice(lattice, transitions);
          return boost_errors(std::move(lattice), reference, accuracy, boost);
        },
        alignments);
  });
}
