#include "base/program.h"
#include "io/figures.h"
#include "report/score_details.h"
#include "score/read_test_set.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Prints the word error rate of hypotheses against reference transcripts. Each input is a\n"
      "file or a folder of transcripts, in any format.",
      "<reference> <hypotheses>", "--normalize=english --confusions=10 reference/ whisper/"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScoringOptions scoring;
    TestSetOptions inputs;
    Vocabulary vocabulary;
    DetailOptions details;
    scoring.register_with(options);
    inputs.register_with(options);
    vocabulary.register_with(options);
    details.register_with(options);
    options.ignore("text");
    Figures figures(options);
    const Arguments args = options.parse();

    const TestSet set = read_test_set(args[0], {args[1]}, inputs, std::move(vocabulary));
    const AlignedScore result = score(set, 0, scoring);
    warn_of_written_form(set, 0, result, inputs.text);
    ScoreDetails{result, set.vocabulary, inputs.text.characters ? "CER" : "WER", details}.write();

    if (!options.given("figures")) return;
    add_error_figures(figures, result.total.errors(), result.total.words);
    figures.add("insertions", result.total.insertions);
    figures.add("deletions", result.total.deletions);
    figures.add("substitutions", result.total.substitutions);
    figures.add("missing", result.num_missing);
    figures.commit();
  });
}
