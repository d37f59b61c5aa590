#include "base/program.h"
#include "combine/tune_cnc.h"
#include "io/figures.h"
#include "score/scoring.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Chooses cnc-combine's settings on a dev set, and writes them as a file for its --config.\n"
      "The settings given here are kept unless they are clearly beaten.",
      "<words.txt> <reference-text> <networks>... <conf-out>",
      "lang/words.txt data/dev/text ark:bmmi.cn ark:bmmic.cn cnc.conf"};
  return run_program(argc, argv, usage, [](Options& options) {
    CncOptions start;
    WeightSearch search;
    Vocabulary vocabulary;
    start.register_with(options);
    search.register_with(options);
    vocabulary.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    vocabulary.read(args[0]);
    const Transcripts reference = read_reference(args[1], vocabulary);
    const std::vector<NetworkTable> systems = read_network_tables(args.rest(2, 1), vocabulary);
    const auto tuned = tune_cnc(reference, systems, vocabulary, start, search);
    add_error_figures(figures, tuned.errors, count_words(reference));
    write_text(args.back(), tuned.settings.to_config());
    figures.commit();
  });
}
