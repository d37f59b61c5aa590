#include "graph/g2p.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/random.h"
#include "graph/arpa.h"
#include "graph/kneser_ney.h"
#include "graph/make_lexicon.h"
#include "support/files.h"

namespace quorum::test {
namespace {

/// A made-up spelling with a digraph, a letter of two phones, and a letter that depends on the
/// next.
std::vector<LexiconEntry> regular_lexicon(int size) {
  const std::vector<LexiconEntry> syllables = {
      {"ba", {"B", "A"}}, {"ca", {"K", "A"}},      {"ci", {"S", "I"}},  {"sho", {"SH", "O"}},
      {"so", {"S", "O"}}, {"xi", {"K", "S", "I"}}, {"tta", {"T", "A"}}, {"bo", {"B", "O"}}};
  Random random(3);
  std::vector<LexiconEntry> lexicon(size);
  for (LexiconEntry& entry : lexicon) {
    for (int left = 3 + random.below(3); left > 0; --left) {
      const LexiconEntry& syllable = syllables[random.below(syllables.size())];
      entry.word += syllable.word;
      entry.phones.insert(entry.phones.end(), syllable.phones.begin(), syllable.phones.end());
    }
  }
  return lexicon;
}

std::string phones_of(const G2pModel& model, const std::string& word,
                      const std::set<std::string>& allowed = {}) {
  std::vector<std::string> all;
  for (const LexiconEntry& entry : model.pronounce(word, allowed).entries) {
    all.push_back(fmt::to_string(fmt::join(entry.phones, " ")));
  }
  return fmt::to_string(fmt::join(all, ", "));
}

TEST(G2p, LearnsARegularSpelling) {
  const auto [words, right] = test_g2p(regular_lexicon(600), 0.2, 0);
  EXPECT_GT(words, 80);
  EXPECT_EQ(right, words);
}

TEST(G2p, LooksUpBeforeItGuessesAndKeepsToTheAllowedPhones) {
  std::vector<LexiconEntry> lexicon = regular_lexicon(200);
  lexicon.push_back({"CABO", {"Z", "U"}});
  lexicon.push_back({"[noise]", {"NSN"}});
  const Scratch scratch;
  G2pModel::train(lexicon).write(scratch.path("g2p"));
  const G2pModel model = G2pModel::read(scratch.path("g2p"));

  EXPECT_EQ(phones_of(model, "Cabo"), "Z U");
  EXPECT_EQ(phones_of(model, "cabo", {"K", "A", "B", "O"}), "K A B O");
  EXPECT_EQ(phones_of(model, "Xí-ca"), "K S I K A");
  EXPECT_EQ(phones_of(model, "[noise]"), "NSN");
  for (const char* hopeless : {"[cat]", "ba2", "жа", "-"})
    EXPECT_EQ(phones_of(model, hopeless), "");
}

TEST(G2p, SpellsInAnyScript) {
  const G2pModel spelled;
  EXPECT_EQ(phones_of(spelled, "L'Été"), "l é t é");
  EXPECT_EQ(phones_of(spelled, "été", {"e", "t"}), "e t e");
  EXPECT_EQ(phones_of(spelled, "カメら"), "か め ら");
  EXPECT_EQ(phones_of(spelled, "한"), "\u1112 \u1161 \u11AB");
  EXPECT_EQ(phones_of(spelled, "कि"), "क \u093F");
  EXPECT_EQ(phones_of(spelled, "<unk>"), "");
}

TEST(G2p, ReadsVersion1AndRefusesDamage) {
  const Scratch scratch;
  const std::string stored = "quorum-g2p 1 2\nbox 1 112 B AA K S\n[hum] 0.5 - NSN\n";
  EXPECT_EQ(phones_of(G2pModel::read(scratch.write("g2p", stored)), "ox"), "AA K S");
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"box B AA K S", "not a pronunciation model"},
           {"quorum-g2p 2 0", "newer"},
           {"quorum-g2p 1 2\nbox 1 112 B AA K S", "truncated"},
           {"quorum-g2p 1 1\nbox 1 113 B AA K S", "g2p:2: the counts"}}) {
    const std::string path = scratch.write("g2p", text);
    EXPECT_THAT([&] { G2pModel::read(path); }, FailsWith(cause));
  }
}

TEST(G2p, ALaterLexiconCorrectsAnEarlierAndGuessesAreListed) {
  const Scratch scratch;
  const G2pModel model = G2pModel::train(read_layered_lexicons(
      {scratch.write("a", "BA B A\nAB A B\nABA O\n"), scratch.write("b", "aba A B A\n")}));
  scratch.write("data/text", "u1 aba bab\nu2 abab abab <unk> 42\n");
  WordCounts counts;
  count_words(scratch.path("data"), counts);
  make_lexicon(counts, model, scratch.path("lexicon"), scratch.path("guesses"));
  EXPECT_EQ(read_file(scratch.path("lexicon")), "aba\tA B A\nabab\tA B A B\nbab\tB A B\n");
  EXPECT_EQ(read_file(scratch.path("guesses")), "abab\tA B A B\nbab\tB A B\n");
}

TEST(G2p, TheNgramsInMemoryAreThoseOfTheArpaFile) {
  KneserNeyTrainer trainer(4);
  Random random(4);
  const std::vector<std::string_view> names{"a", "b", "c", "d"};
  for (int i = 0; i < 60; ++i) {
    std::vector<std::string_view> sentence(1 + random.below(5));
    for (std::string_view& word : sentence) word = names[random.below(4)];
    trainer.add_sentence(sentence);
  }
  Output arpa;
  trainer.write_arpa(arpa);
  const Scratch scratch;
  const NgramModel stored = read_arpa(scratch.write("lm", arpa.bytes()), trainer.words(), {});
  const NgramModel direct = trainer.model();
  NgramModel::Step a = stored.start(), b = direct.start();
  for (int i = 0; i < 200; ++i) {
    const WordId word{*trainer.words().find(names[random.below(4)])};
    a = stored.next(a.history, word);
    b = direct.next(b.history, word);
    ASSERT_NEAR(a.cost, b.cost, 1e-4);
  }
}

}  // namespace
}  // namespace quorum::test
