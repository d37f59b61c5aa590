#include "base/program.h"
#include "io/figures.h"
#include "io/table.h"
#include "lattice/oracle.h"
#include "lattice/word_log.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Finds the path of each lattice with the fewest word errors.",
                    "<lattices> <references> <words-out> [<errors-out>]",
                    "--figures=oracle.txt ark:lat.1.gz ark:text.int ark,t:oracle.int"};
  return run_program(argc, argv, usage, [](Options& options) {
    std::string wildcard_file, path_table;
    options.add("wildcard-symbols", wildcard_file,
                "A file of words that count as none. It needs --word-symbol-table.");
    options.add("write-lattices", path_table, "A table for the paths found, as lattices.");
    WordLog log(options);
    Figures figures(options);
    Batch batch(options);
    const Arguments args = options.parse();
    const Words wildcards = read_wildcards(wildcard_file, log.symbols());

    TableReader<Lattice> lattices(args[0]);
    TableLookup<Words> references(args[1]);
    TableWriter words(args[2]), errors(args[3]), paths(path_table);
    double num_errors = 0, num_words = 0;
    batch.run(
        lattices,
        [&](const std::string& key, const Lattice& lattice) {
          return oracle_path(lattice, references.take(key), wildcards);
        },
        [&](const std::string& key, const OraclePath& oracle) {
          log.show(key, oracle.words);
          words.write(key, oracle.words);
          errors.write(key, oracle.errors);
          paths.write(key, oracle.path);
          num_errors += oracle.errors;
          num_words += oracle.reference_words;
        });
    references.finish();
    batch.finish();
    figures.add("errors", num_errors);
    figures.add("words", num_words);
    figures.add("wer", 100 * num_errors / std::max(num_words, 1.0));
    for (TableWriter* writer : {&words, &errors, &paths}) writer->commit();
    figures.commit();
  });
}
