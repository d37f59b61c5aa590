#include "base/program.h"
#include "gmm/tree_stats.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Adds up statistics for a tree.", "<tree-stats-out> <tree-stats-in>...",
                    "treeacc 1.treeacc 2.treeacc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    write_object(args[0], read_summed_tree_stats(args.rest(1)), binary_if(binary));
  });
}
