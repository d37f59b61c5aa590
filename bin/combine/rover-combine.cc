#include <optional>

#include "base/log.h"
#include "base/program.h"
#include "combine/rover.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Combines the words of several systems by aligning them and voting (ROVER).",
                    "<ctm-1> <ctm-2>... <ctm-out>",
                    "--null-confidence=0.8 bmmi.ctm bmmic.ctm combined.ctm"};
  return run_program(argc, argv, usage, [](Options& options) {
    RoverOptions settings;
    std::string oracle;
    int num_threads = 1;
    settings.register_with(options);
    options.add("oracle", oracle,
                "Reference text. Each slot then takes the choice that gives the fewest errors.");
    options.add("num-threads", num_threads, "Utterances to combine at once.", between(1, 1024));
    const Arguments args = options.parse();

    Vocabulary vocabulary;
    const std::vector<Ctm> systems = read_ctms(args.rest(0, 1), vocabulary);
    std::optional<Transcripts> reference;
    if (!oracle.empty()) reference = read_reference(oracle, vocabulary);
    const Ctm combined = rover(systems, fit_to_systems(settings, systems), num_threads,
                               reference ? &*reference : nullptr);
    write_ctm(args.back(), combined, vocabulary);
    info("combined {} systems on {} utterances", systems.size(), combined.tracks.size());
  });
}
