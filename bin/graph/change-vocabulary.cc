#include "base/program.h"
#include "model/vocabulary_change.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Adds words to an exported model, or changes its language model, and rebuilds its graphs. "
      "Without <model-out> the model is changed in place.",
      "<model> [<model-out>]", "--add-words=names.txt --text=minutes.txt model"};
  return run_program(argc, argv, usage, [](Options& options) {
    VocabularyChange change;
    change.register_with(options);
    const Arguments args = options.parse();

    change_vocabulary(args[0], args.back(), change);
  });
}
