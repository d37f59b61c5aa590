#include "base/program.h"
#include "io/figures.h"
#include "report/comparison.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Tests whether two systems' error rates differ, and measures how their errors overlap.",
      "<reference-text> <hypothesis-text-a> <hypothesis-text-b>",
      "ref/eval.txt hyp/bmmi.eval.txt hyp/cnc-bmmi+bmmic.eval.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    BootstrapOptions bootstrap;
    Vocabulary vocabulary;
    bootstrap.register_with(options);
    vocabulary.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const Transcripts reference = read_reference(args[0], vocabulary);
    const Keyed<Transcripts> a{args[1], read_transcripts(args[1], vocabulary)};
    const Keyed<Transcripts> b{args[2], read_transcripts(args[2], vocabulary)};
    const Comparison comparison = compare_systems(reference, a, b, bootstrap);
    write_text("-", comparison.to_text());
    if (!options.given("figures")) return;
    comparison.add_to(figures);
    figures.commit();
  });
}
