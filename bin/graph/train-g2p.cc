#include "base/log.h"
#include "base/program.h"
#include "graph/g2p.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Learns from lexicons to pronounce any word. A later lexicon's words replace an earlier "
      "one's.\nWith no lexicon, the model spells words in their letters.",
      "[<lexicon>...] <g2p-out>", "cmudict.dict corrections.txt g2p.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    double test_share = 0;
    int seed = 0;
    options.add("test-share", test_share,
                "First print how many of this share of the words are guessed from the rest.",
                between(0, 0.5));
    options.add("seed", seed, "Chooses those words.");
    const Arguments args = options.parse();

    std::vector<LexiconEntry> lexicon = read_layered_lexicons(args.rest(0, 1));
    if (test_share > 0) {
      const auto [words, right] = test_g2p(lexicon, test_share, seed);
      if (words == 0) fail("--test-share={} holds out no word", test_share);
      fmt::print("{} of {} held-out words right ({:.2f}%)\n", right, words, 100.0 * right / words);
    }
    info("{} pronunciations", lexicon.size());
    G2pModel::train(std::move(lexicon)).write(args.back());
  });
}
