#include "base/program.h"
#include "hmm/context_tree.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies a tree, to binary or to text.", "<tree-in> <tree-out>",
                    "--binary=false tree tree.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    write_object(args[1], read_object<ContextTree>(args[0]), binary_if(binary));
  });
}
