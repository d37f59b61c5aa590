#include "base/program.h"
#include "hmm/alignment.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Converts alignments to another model and tree, keeping their HMM states.",
                    "<old-model> <new-model> <new-tree> <alignments-in> <alignments-out>",
                    "mono/final.mdl tri/1.mdl tri/tree ark:mono/ali.ark ark:tri/ali.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const Transitions from = read_transitions(args[0]);
    const Transitions to = read_transitions(args[1]);
    const auto tree = read_object<ContextTree>(args[2]);
    to.check(tree);
    map_table<Alignment>(batch, args[3], args[4], [&](const std::string&, Alignment alignment) {
      return convert_alignment(std::move(alignment), from, to, tree);
    });
  });
}
