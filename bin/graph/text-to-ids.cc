#include "base/program.h"
#include "graph/lang.h"
#include "graph/transcripts.h"
#include "io/figures.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Turns transcripts into word numbers. Words outside the lexicon become the OOV word.",
      "<lang-dir> <text> <words-out>", "data/lang data/train/text ark,t:text.int"};
  return run_program(argc, argv, usage, [](Options& options) {
    double most_oov = 0.2;
    options.add("max-oov", most_oov, "Fail if a greater share of the words is unknown.", kShare);
    Figures figures(options);
    const Arguments args = options.parse();

    const Lang lang(args[0]);
    const SymbolTable words = lang.words();
    WordMapper mapper(words, lang.oov_word());
    TableWriter writer(args[2]);
    for (const auto& [key, ids] : map_transcripts(args[1], mapper, most_oov))
      writer.write(key, ids);
    figures.add("oov_rate", mapper.oov_rate());
    writer.commit();
    figures.commit();
  });
}
