#include "base/program.h"
#include "combine/tune_rover.h"
#include "io/figures.h"
#include "score/scoring.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Chooses rover-combine's settings on a dev set, and writes them as a file for its --config.\n"
      "The settings given here are kept unless they are clearly beaten.",
      "<reference-text> <ctm>... <conf-out>", "data/dev/text bmmi.ctm bmmic.ctm rover.conf"};
  return run_program(argc, argv, usage, [](Options& options) {
    RoverOptions start;
    WeightSearch search;
    Vocabulary vocabulary;
    start.register_with(options);
    search.register_with(options);
    vocabulary.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const Transcripts reference = read_reference(args[0], vocabulary);
    const std::vector<Ctm> systems = read_ctms(args.rest(1, 1), vocabulary);
    const auto tuned = tune_rover(reference, systems, vocabulary, start, search);
    add_error_figures(figures, tuned.errors, count_words(reference));
    write_text(args.back(), tuned.settings.to_config());
    figures.commit();
  });
}
