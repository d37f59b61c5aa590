#include "base/program.h"
#include "score/read_test_set.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes transcripts as Kaldi text, in the words that compute-wer would score.",
                    "<text-in> <text-out>",
                    "'--ignore-words=<sp>,<unk>' --tag-separator=+ data/dev/text ref.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    Vocabulary vocabulary;
    TestSetOptions inputs;
    vocabulary.register_with(options);
    inputs.reading.register_with(options);
    inputs.text.register_with(options);
    const Arguments args = options.parse();

    const TestSet set = read_test_set("", {args[0]}, inputs, std::move(vocabulary));
    write_transcripts(args[1], first_transcripts(set, 0), set.vocabulary);
  });
}
