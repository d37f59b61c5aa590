#include "base/program.h"
#include "graph/make_lexicon.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes a lexicon for the words of data directories or plain texts: looked up, guessed, or "
      "spelled in their letters.",
      "<data-or-text>... <lexicon-out>", "--g2p=g2p.gz --guesses=guesses.txt data/all lexicon.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    std::string g2p, guesses;
    options.add("g2p", g2p, "A model from train-g2p. Without one, words are spelled.");
    options.add("guesses", guesses, "Also write the guesses here, the commonest words first.");
    const Arguments args = options.parse();

    WordCounts counts;
    for (const std::string& source : args.rest(0, 1)) count_words(source, counts);
    make_lexicon(counts, g2p.empty() ? G2pModel() : G2pModel::read(g2p), args.back(), guesses);
  });
}
