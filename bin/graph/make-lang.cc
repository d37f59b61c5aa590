#include "base/program.h"
#include "graph/make_lang.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a lang directory from a lexicon with lines of `word [probability] phone...`.",
      "<lexicon> <lang-dir>", "--vocabulary=data/train/text cmudict.dict data/lang"};
  return run_program(argc, argv, usage, [](Options& options) {
    LangOptions lang_options;
    lang_options.register_with(options);
    const Arguments args = options.parse();

    make_lang(args[0], args[1], lang_options);
  });
}
