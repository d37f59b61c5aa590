#include "base/program.h"
#include "combine/tune_scales.h"
#include "io/figures.h"
#include "score/scoring.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Chooses the LM weight and the word penalty on a dev set, and writes them as a file for\n"
      "the --config of lattice-to-hypotheses.",
      "<words.txt> <reference-text> <lattices> <conf-out>",
      "lang/words.txt data/dev/text ark:lat.gz scales.conf"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleGrid grid;
    Vocabulary vocabulary;
    grid.register_with(options);
    vocabulary.register_with(options);
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    vocabulary.read(args[0]);
    const Transcripts reference = read_reference(args[1], vocabulary);
    const auto tuned = tune_scales(reference, args[2], vocabulary, grid, batch);
    figures.add("lm_weight", tuned.settings.lm_weight);
    figures.add("word_penalty", tuned.settings.word_penalty);
    add_error_figures(figures, tuned.errors, count_words(reference));
    write_text(args[3], tuned.settings.to_config());
    figures.commit();
  });
}
