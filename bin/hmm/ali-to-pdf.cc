#include "base/program.h"
#include "hmm/alignment.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns alignments into a pdf for each frame.",
                    "<model> <alignments-in> <pdfs-out>", "final.mdl ark:ali.ark ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const Transitions transitions = read_transitions(args[0]);
    map_table<Alignment>(batch, args[1], args[2],
                         [&](const std::string&, const Alignment& alignment) {
                           return frame_pdfs(transitions, alignment);
                         });
  });
}
