#include "base/program.h"
#include "graph/graph_file.h"
#include "graph/hclg.h"
#include "graph/lang.h"
#include "graph/text_grammar.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Mixes language models of plain texts into a grammar.",
                    "<lang-dir> <grammar> <text>... <grammar-out>",
                    "--dev-text=data/dev data/lang G.fst news.txt manual.txt mixed.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    TextMixingOptions mixing;
    mixing.register_with(options);
    const Arguments args = options.parse();

    const SymbolTable words = Lang(args[0]).words();
    const LexiconSpelling spelling(words);
    std::vector<WrittenText> texts;
    for (const std::string& file : args.rest(2, 1)) {
      texts.push_back(
          WrittenText::read(file, WrittenText::Layout::kProse, spelling, mixing.language));
    }
    const Graph grammar = mix_in_texts(read_grammar(args[1], words), texts, words, mixing);
    report_size("G", grammar);
    write_grammar(args.back(), grammar, words);
  });
}
