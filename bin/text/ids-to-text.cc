#include "base/program.h"
#include "io/symbol_table.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Spells out sequences of word or phone numbers.",
                    "<symbol-table> <ids-in> <text-out>", "words.txt ark:words.ark -"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const SymbolTable symbols = SymbolTable::read(args[0]);
    map_table<Words>(batch, args[1], "ark,t:" + args[2],
                     [&](const std::string&, const Words& words) { return symbols.spell(words); });
  });
}
