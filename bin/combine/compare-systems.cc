#include "base/program.h"
#include "io/figures.h"
#include "report/comparison.h"
#include "score/read_test_set.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Tests whether two systems' error rates differ, and measures how their errors overlap.\n"
      "Each input is a file or a folder of transcripts, in any format.",
      "<reference> <hypotheses-a> <hypotheses-b>",
      "ref/eval.txt hyp/bmmi.eval.txt hyp/cnc-bmmi+bmmic.eval.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    BootstrapOptions bootstrap;
    TestSetOptions inputs;
    ScoringOptions scoring;
    Vocabulary vocabulary;
    bootstrap.register_with(options);
    inputs.register_with(options);
    add_costs_option(options, scoring.costs);
    vocabulary.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const TestSet set = read_test_set(args[0], args.rest(1), inputs, std::move(vocabulary));
    const AlignedScore a = score(set, 0, scoring), b = score(set, 1, scoring);
    warn_of_written_form(set, 0, a, inputs.text);
    warn_of_written_form(set, 1, b, inputs.text);
    const Comparison comparison = compare_systems(set, a, b, bootstrap);
    write_text("-", comparison.to_text());
    if (!options.given("figures")) return;
    comparison.add_to(figures);
    figures.commit();
  });
}
