// Mixing, phrases and added words, by the probabilities that the grammars give.
#include "graph/arpa.h"
#include "graph/dictionary.h"
#include "graph/grammar_editing.h"
#include "graph/grammar_mixing.h"
#include "graph/kneser_ney.h"
#include "graph/make_lang.h"
#include "graph/paths.h"
#include "graph/written_text.h"

namespace quorum::test {
namespace {

constexpr int kMixedWords = 6;
constexpr WordId kMixedBackoff{kMixedWords + 2};

/// Each word is often followed by the one that is `stride` further on.
Ragged<int> random_sentences(Random& random, int count, int first, int last, int stride) {
  Ragged<int> sentences;
  for (int i = 0; i < count; ++i) {
    const int size = last - first + 1;
    for (int left = 1 + random.below(4), word = random.below(size); left > 0; --left) {
      sentences.push_back(first + word);
      word = random.below(3) == 0 ? random.below(size) : (word + stride) % size;
    }
    sentences.end_row();
  }
  return sentences;
}

Graph trained_grammar(const Ragged<int>& sentences, int order) {
  SymbolTable words;
  for (int word = 0; word <= kMixedWords; ++word) words.add(std::to_string(word));
  KneserNeyTrainer trainer(order);
  for (int i = 0; i < sentences.size(); ++i) {
    std::vector<std::string_view> sentence;
    for (const int word : sentences[i]) sentence.push_back(words.symbol(word));
    trainer.add_sentence(sentence);
  }
  Output arpa;
  trainer.write_arpa(arpa);
  const auto find_word = [&](std::string_view word) { return words.find(word); };
  return read_arpa(Input::from_bytes(arpa.bytes(), "lm"), find_word).to_grammar(kMixedBackoff);
}

double total_probability(const BackoffGrammar& model, int state) {
  double total = model.next(state, BackoffGrammar::kEnd).probability;
  for (int word = 1; word <= kMixedWords + 1; ++word) total += model.next(state, word).probability;
  return total;
}

TEST(GrammarMixing, IsExactForSeenNgramsAndSumsToOne) {
  Random random(21);
  for (int round = 0; round < 20; ++round) {
    const Ragged<int> texts[] = {random_sentences(random, 12, 1, 5, 1),
                                 random_sentences(random, 8, 3, kMixedWords, 3)};
    const BackoffGrammar a(trained_grammar(texts[0], 1 + round % 4));
    const BackoffGrammar b(trained_grammar(texts[1], 1 + round / 4 % 3));
    const Graph graph = mix_grammars(a, b, 0.3, kMixedBackoff);
    const BackoffGrammar mixed(graph);
    for (int state = 0; state < graph.num_states(); ++state) {
      EXPECT_NEAR(total_probability(mixed, state), 1, 1e-4);
    }
    // The model of higher order lists every n-gram of its own text.
    const Ragged<int>& seen = texts[round % 4 >= round / 4 % 3 ? 0 : 1];
    for (int i = 0; i < seen.size(); ++i) {
      int in_a = a.start(), in_b = b.start(), in_mixed = mixed.start();
      for (const int word : seen[i]) {
        const auto by_a = a.next(in_a, word), by_b = b.next(in_b, word);
        const auto both = mixed.next(in_mixed, word);
        EXPECT_NEAR(both.probability, 0.7 * by_a.probability + 0.3 * by_b.probability, 1e-5);
        in_a = by_a.state, in_b = by_b.state, in_mixed = both.state;
      }
    }
  }
}

TEST(GrammarMixing, FindsTheSharesOfATextsSources) {
  const std::vector<BackoffGrammar> models{
      BackoffGrammar(parse<Graph>("0 0 1 1 0.693147\n0 0.693147\n")),
      BackoffGrammar(parse<Graph>("0 0 2 2 0.693147\n0 0.693147\n"))};
  Ragged<int> dev;
  dev.add_row(std::vector{1, 1, 2, 0, 1});
  const MixtureFit fit = fit_mixture(models, dev);
  EXPECT_NEAR(fit.weights[0], 0.75, 1e-4);
  EXPECT_NEAR(fit.perplexity, 2 * std::pow(0.75 * 0.75 * 0.75 * 0.25, -0.2), 1e-3);
}

TEST(AddedWords, TakeTheirShareAndLeaveTheRestInProportion) {
  Random random(23);
  Graph graph = trained_grammar(random_sentences(random, 30, 1, kMixedWords, 1), 3);
  const BackoffGrammar before(graph);
  constexpr int kNew = kMixedWords + 1;
  ASSERT_TRUE(admit_words(graph, std::vector{kNew, 2}, 0.02));
  const BackoffGrammar after(graph);
  const int root = after.next(after.start(), kNew).state;
  EXPECT_EQ(after.depth(root), 0);
  EXPECT_NEAR(after.next(root, kNew).probability, 0.02, 1e-6);
  EXPECT_NEAR(total_probability(after, root), 1, 1e-5);
  EXPECT_NEAR(after.next(root, 2).probability / after.next(root, 3).probability,
              before.next(root, 2).probability / before.next(root, 3).probability, 1e-5);

  const std::string once = serialise(graph);
  admit_words(graph, std::vector{kNew, 2}, 0.02);
  EXPECT_EQ(serialise(graph), once);
}

TEST(AddedWords, JoinALoopButNotASentence) {
  auto isolated = parse<Graph>("0 1 1 1\n0 1 2 2\n1\n");
  ASSERT_TRUE(admit_words(isolated, std::vector{3}, 0.1));
  EXPECT_EQ(relation_of(isolated, 3).size(), 3);
  auto sentence = parse<Graph>("0 1 1 1\n1 2 2 2\n2\n");
  EXPECT_FALSE(admit_words(sentence, std::vector{3}, 0.1));
}

TEST(Phrases, AreAsLikelyAsTheyAreFrequent) {
  Ragged<int> phrases;
  for (const Labels& phrase : {Labels{1, 2}, {1}, {1, 2}, {3}}) phrases.add_row(phrase);
  const double half = std::log(2);
  expect_same_relation(
      relation_of(phrase_grammar(phrases, false, WordId{9}), 9),
      {{{{}, {}}, 0}, {{{1, 2}, {1, 2}}, half}, {{{1}, {1}}, 2 * half}, {{{3}, {3}}, 2 * half}});
  const Relation repeated = relation_of(phrase_grammar(phrases, true, WordId{9}), 5);
  EXPECT_NEAR((repeated.at({{3, 9, 1, 2, 9}, {3, 1, 2}})), 3 * half, 1e-5);
  EXPECT_FALSE((repeated.contains({{2, 9}, {2}})));
}

TEST(Dictionaries, AreRecoveredFromALangDirectory) {
  const Scratch scratch;
  const std::string file = scratch.write("lexicon", "a 0.25 ah\na 1 ey\nab 0.5 ah b\nhush 1 SIL\n");
  for (const float silence : {0.0F, 0.3F}) {
    const LangOptions options{.silence_probability = silence,
                              .position_dependent_phones = silence > 0};
    make_lang(file, scratch.path("lang"), options);
    const Dictionary dictionary = Dictionary::read(Lang(scratch.path("lang")));
    EXPECT_NEAR(dictionary.silence_probability, silence, 1e-6);
    EXPECT_EQ(dictionary.position_dependent, options.position_dependent_phones);
    const std::vector<LexiconEntry> given = read_lexicon(file);
    ASSERT_EQ(dictionary.entries.size(), given.size() + 1);  // <unk> comes first.
    for (std::size_t i = 0; i < given.size(); ++i) {
      EXPECT_EQ(dictionary.entries[i + 1].word, given[i].word);
      EXPECT_EQ(dictionary.entries[i + 1].phones, given[i].phones);
      EXPECT_NEAR(dictionary.entries[i + 1].probability, given[i].probability, 1e-6);
    }
  }
}

TEST(WrittenTexts, BecomeSentencesInTheLexiconsSpelling) {
  SymbolTable words;
  for (const char* word : {"<eps>", "C++", "E-MAIL", "IT'S", "CAFÉ", "7"}) words.add(word);
  const auto sentences_of = [&](std::string_view contents, WrittenText::Layout layout) {
    const Scratch scratch;
    const WrittenText text =
        WrittenText::read(scratch.write("text", contents), layout, LexiconSpelling(words), "en");
    std::string shown;
    for (int i = 0; i < text.sentences.size(); ++i) {
      for (const int word : text.sentences[i]) shown += text.words.symbol(word) + " ";
      shown += "/ ";
    }
    return shown;
  };
  constexpr auto kProse = WrittenText::Layout::kProse;
  EXPECT_EQ(
      sentences_of("Use C++, Mr. Zoë. Send 7 or 21\nby e-mail [noise]!\n<s> café </s>\n", kProse),
      "USE C++ MR ZOË / SEND 7 OR TWENTY ONE BY E-MAIL / CAFÉ / ");
  EXPECT_EQ(sentences_of("“It’s C++,” he said.", kProse), "IT'S C++ HE SAID / ");
  EXPECT_EQ(sentences_of("go on\nstop\n", kProse), "GO ON / STOP / ");
  EXPECT_EQ(sentences_of("Go. On\nstop\n", WrittenText::Layout::kLines), "GO ON / STOP / ");
}

}  // namespace
}  // namespace quorum::test
