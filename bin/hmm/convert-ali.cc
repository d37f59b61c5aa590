#include "base/program.h"
#include "hmm/conversion.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Converts alignments to another model and tree, keeping their HMM states.",
                    "<old-model> <new-model> <new-tree> <alignments-in> <alignments-out>",
                    "mono/final.mdl tri/1.mdl tri/tree ark:mono/ali.ark ark:tri/ali.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    ConversionOptions conversion;
    std::string phone_map;
    options.add("reorder", conversion.reorder, "Put each state's exit before its self-loops.");
    options.add("phone-map", phone_map, "A file with an old and a new phone number on each line.");
    Batch batch(options);
    const Arguments args = options.parse();
    if (!phone_map.empty()) conversion.phone_map = read_phone_map(phone_map);

    const Transitions from = read_transitions(args[0]);
    const Transitions to = read_transitions(args[1]);
    const auto tree = read_object<ContextTree>(args[2]);
    to.check(tree);
    map_table<Alignment>(batch, args[3], args[4], [&](const std::string&, Alignment alignment) {
      return convert_alignment(std::move(alignment), from, to, tree, conversion);
    });
  });
}
