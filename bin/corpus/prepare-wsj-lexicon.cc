#include "base/program.h"
#include "corpus/wsj.h"
#include "io/output.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a lexicon for WSJ transcripts from any release of CMUdict. It adds <NOISE>, with the\n"
      "phone NSN.",
      "<cmudict> <lexicon-out>", "cmudict.0.7a lexicon.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    write_text(args[1], wsj_lexicon(Input(args[0])));
  });
}
