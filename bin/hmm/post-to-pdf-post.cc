#include "base/program.h"
#include "hmm/posterior.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns posteriors of transitions into posteriors of pdfs.",
                    "<model> <posteriors-in> <posteriors-out>", "final.mdl ark:ali.post ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const Transitions transitions = read_transitions(args[0]);
    map_table<Posterior>(batch, args[1], args[2],
                         [&](const std::string&, const Posterior& posterior) {
                           return to_frame_weights(posterior, transitions);
                         });
  });
}
