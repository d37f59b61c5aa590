#include "base/program.h"
#include "gmm/model.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Prints a model's sizes.", "<model>", "final.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const Transitions& transitions = model.transitions;
    Output output("-");
    output.print("number of phones {}\n", to_int(transitions.topology().phones().back()));
    output.print("number of pdfs {}\n", model.num_pdfs());
    output.print("number of transition-ids {}\n", transitions.num_ids());
    output.print("number of transition-states {}\n", transitions.states().size());
    output.print("feature dimension {}\n", model.dim());
    output.print("number of gaussians {}\n", model.num_gaussians());
    output.commit();
  });
}
