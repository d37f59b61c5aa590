#include "base/program.h"
#include "hmm/context_tree.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Prints a tree's number of pdfs and its window of context.", "<tree>",
                    "exp/ml/tree"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    const auto tree = read_object<ContextTree>(args[0]);
    write_text("-", fmt::format("num-pdfs {}\ncontext-width {}\ncentral-position {}\n",
                                tree.num_pdfs(), tree.context_width(), tree.central_position()));
  });
}
