#include <limits>

#include "base/log.h"
#include "base/program.h"
#include "io/output.h"
#include "report/outputs_report.h"
#include "report/results.h"
#include "score/read_test_set.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes report.html on the outputs of recognisers, each a file or a folder in any format, "
      "and\n"
      "prints its main table. With --reference the page gives their errors. Without, it shows "
      "where\n"
      "they disagree.\n"
      "One argument and no --reference is a recipe's work directory. Its systems are scored on "
      "dev\n"
      "and eval, and results.tsv, conditions.tsv and report.html are written there.",
      "<outputs>...", "--normalize=english --reference=reference/ whisper/ parakeet/ qwen/"};
  return run_program(argc, argv, usage, [](Options& options) {
    ReportOptions report;
    TestSetOptions inputs{.text = {.keep_origins = true}};
    EditCosts costs = EditCosts::kUnit;
    Vocabulary vocabulary;
    std::string reference, page, baseline, markdown;
    options.add("reference", reference, "The right transcripts: a file or a folder in any format.");
    options.add("output", page, "Where to write the page, if not to report.html.");
    report.register_with(options);
    options.add(
        "baseline", baseline,
        "The system to compare the others with. If not given, a recipe's bmmi or else the first.");
    options.add("markdown", markdown, "Also write the main table to this file.");
    inputs.register_with(options);
    add_costs_option(options, costs);
    vocabulary.register_with(options);
    const Arguments args = options.parse();

    if (args.size() == 1 && reference.empty()) {
      const std::string work = args[0];
      check_work_directory(work, options);
      const Experiment experiment = read_experiment(work, std::move(vocabulary), baseline);
      write_text(page.empty() ? work + "/report.html" : page, report_html(experiment, report));
      write_text(work + "/results.tsv", results_tsv(experiment));
      write_text(work + "/conditions.tsv", condition_results_tsv(experiment));
      write_text(markdown, results_markdown(experiment));
      if (page != "-")
        write_text("-", condition_results_text(experiment) + results_text(experiment));
      return;
    }

    if (reference.empty() && !options.given("max-utterances")) {
      report.max_utterances = std::numeric_limits<int>::max();
    }
    const TestSet set = read_test_set(reference, args.rest(0), inputs, std::move(vocabulary));
    const OutputsReport outputs(set, baseline, costs, inputs.text.characters ? "CER" : "WER");
    for (int s = 0; s < std::ssize(outputs.scores()); ++s) {
      warn_of_written_form(set, s, outputs.scores()[s], inputs.text);
    }
    if (page.empty()) page = "report.html";
    write_text(page, outputs.to_html(report));
    write_text(markdown, outputs.to_markdown());
    if (page == "-") return;
    write_text("-", outputs.to_text());
    info("wrote {}", page);
  });
}
