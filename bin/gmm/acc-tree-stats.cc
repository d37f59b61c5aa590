#include "base/program.h"
#include "gmm/tree_stats.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Gathers the statistics that a tree is grown from.",
                    "<model> <features> <alignments> <tree-stats-out>",
                    "--ci-phones=1:2:3 final.mdl ark:feats.ark ark:ali.ark 1.treeacc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    TreeStatsOptions tree;
    tree.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    const Transitions transitions = read_transitions(args[0]);
    write_object(args[3], gather_tree_stats(transitions, args[1], args[2], tree, batch),
                 binary_if(binary));
  });
}
