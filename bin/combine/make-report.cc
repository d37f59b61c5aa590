#include "base/program.h"
#include "io/output.h"
#include "report/report.h"
#include "report/results.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Scores the systems of a recipe's work directory, prints their error rates, and writes\n"
      "results.tsv, conditions.tsv and report.html there. It reads systems.txt, ref/<set>.txt\n"
      "and hyp/<system>.<set>.txt for the sets dev and eval, and conditions.txt if there is one.",
      "<work-dir>", "--markdown=table.md work"};
  return run_program(argc, argv, usage, [](Options& options) {
    ReportOptions report;
    Vocabulary vocabulary;
    std::string baseline;
    std::string markdown;
    report.register_with(options);
    options.add("baseline", baseline,
                "The system to compare the others with. If not given, bmmi or else the first.");
    options.add("markdown", markdown, "Also write the table, with intervals, to this file.");
    vocabulary.register_with(options);
    const Arguments args = options.parse();

    const Experiment experiment = read_experiment(args[0], std::move(vocabulary), baseline);
    write_text(args[0] + "/report.html", report_html(experiment, report));
    write_text(args[0] + "/results.tsv", results_tsv(experiment));
    write_text(args[0] + "/conditions.tsv", condition_results_tsv(experiment));
    write_text(markdown, results_markdown(experiment));
    write_text("-", condition_results_text(experiment) + results_text(experiment));
  });
}
