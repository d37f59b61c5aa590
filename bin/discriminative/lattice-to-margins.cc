#include "base/program.h"
#include "criterion/rival.h"
#include "io/figures.h"
#include "io/table.h"
#include "lattice/best_path.h"
#include "lattice/scale.h"
#include "score/edit.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the log-probability by which each utterance's words beat the best other words.\n"
      "It is -inf if the lattice lacks them, and inf if it has no others. The figures count the\n"
      "word errors of the best paths.",
      "<lattices> <words> <margins-out>",
      "--acoustic-scale=0.1 ark:den.lat ark:text.int ark,t:margins.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scaling;
    scaling.register_with(options);
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const Scales scales = scaling.scales();
    TableReader<Lattice> lattices(args[0]);
    TableLookup<Words> transcripts(args[1]);
    TableWriter margins(args[2]);
    ErrorCounts total;
    batch.run(
        lattices,
        [&](const std::string& key, const Lattice& lattice) {
          const Words words = transcripts.take(key);
          return std::pair(find_rival(lattice, words, scales).margin(),
                           count_errors(words, best_path(lattice, scales).words));
        },
        [&](const std::string& key, const std::pair<double, ErrorCounts>& result) {
          margins.write(key, result.first);
          total += result.second;
        });
    transcripts.finish();
    batch.finish();

    figures.add("errors", static_cast<double>(total.errors()));
    figures.add("words", static_cast<double>(total.words));
    margins.commit();
    figures.commit();
  });
}
