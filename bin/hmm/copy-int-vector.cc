#include "base/program.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies a table of integer sequences, such as alignments.",
                    "<sequences-in> <sequences-out>", "ark:ali.ark ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    using Sequence = std::vector<std::int32_t>;
    map_table<Sequence>(batch, args[0], args[1], [](const std::string&, Sequence s) { return s; });
  });
}
