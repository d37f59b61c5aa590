#include "base/program.h"
#include "base/text.h"
#include "hmm/phone_sets.h"
#include "hmm/posterior.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Scales the posteriors of some phones, and drops those that become zero.",
                    "<weight> <phones> <model> <posteriors-in> <posteriors-out>",
                    "0.0 1:2:3 final.mdl ark:ali.post ark:speech.post"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool distribute = false;
    options.add("distribute", distribute,
                "Scale each frame as a whole, by its share of those phones.");
    Batch batch(options);
    const Arguments args = options.parse();

    const std::optional<float> weight = parse_number<float>(args[0]);
    if (!weight || !std::isfinite(*weight)) fail("expected a weight, found '{}'", args[0]);
    const Transitions transitions = read_transitions(args[2]);
    const std::vector<PhoneId> phones = parse_phone_list(args[1], transitions.topology());
    const auto weigh = distribute ? weight_frames_by_phones : weight_phones;
    map_table<Posterior>(batch, args[3], args[4],
                         [&](const std::string&, const Posterior& posterior) {
                           return weigh(posterior, transitions, phones, *weight);
                         });
  });
}
