#include <numbers>

#include "graph/arpa.h"
#include "graph/grammar_walk.h"
#include "graph/kneser_ney.h"
#include "graph/paths.h"
#include "lattice/lm_rescore.h"
#include "support/lattices.h"

namespace quorum::test {
namespace {

/// Words are the letters from a, and sentences run from ^ to $.
SymbolTable letter_table(int num_letters) {
  SymbolTable table;
  table.add("<eps>");
  for (int i = 0; i < num_letters; ++i) table.add(std::string(1, static_cast<char>('a' + i)));
  return table;
}

WordId letter_id(char letter) {
  return letter == '$' ? NgramModel::kEnd : WordId{letter - 'a' + 1};
}

std::vector<std::string> random_sentences(Random& random, int count, int num_letters) {
  std::vector<std::string> sentences(count);
  for (std::string& sentence : sentences) {
    for (int left = 1 + random.below(6); left > 0; --left) {
      sentence += static_cast<char>('a' + random.below(1 + random.below(num_letters)));
    }
  }
  return sentences;
}

std::string trained_arpa(const std::vector<std::string>& sentences, int order, int num_letters) {
  KneserNeyTrainer trainer(order);
  const SymbolTable table = letter_table(num_letters);
  for (int id = 1; id < table.size(); ++id) trainer.add_word(table.symbol(id));
  for (const std::string& sentence : sentences) {
    std::vector<std::string_view> words;
    for (const char& letter : sentence) words.emplace_back(&letter, 1);
    trainer.add_sentence(words);
  }
  Output output;
  trainer.write_arpa(output);
  return output.bytes();
}

NgramModel model_of(const std::string& arpa, int num_letters) {
  const Scratch scratch;
  return read_arpa(scratch.write("lm.arpa", arpa), letter_table(num_letters), std::nullopt);
}

/// `model` is an NgramModel or a GrammarWalk.
template <class Model>
double cost_of_sentence(Model&& model, const Words& words) {
  NgramModel::Step step = model.start();
  double cost = step.cost;
  for (const WordId word : words) cost += (step = model.next(step.history, word)).cost;
  return cost + model.next(step.history, NgramModel::kEnd).cost;
}

Words letter_ids(const std::string& letters) {
  Words words;
  for (const char letter : letters) words.push_back(letter_id(letter));
  return words;
}

/// The textbook's recursion, over strings.
class PlainKneserNey {
 public:
  PlainKneserNey(const std::vector<std::string>& sentences, int order, int num_letters)
      : order_(order), num_letters_(num_letters), counts_of_counts_(order + 1) {
    std::map<std::string, int> seen;
    for (const std::string& sentence : sentences) {
      const std::string text = fmt::format("^{}$", sentence);
      for (std::size_t end = 2; end <= text.size(); ++end) {
        for (std::size_t n = 1; n <= end && n <= order_; ++n) ++seen[text.substr(end - n, n)];
      }
    }
    for (const auto& [ngram, count] : seen) {
      if (ngram.size() == order_ || ngram[0] == '^') counts_[ngram] = count;
      if (ngram.size() > 1) ++counts_[ngram.substr(1)];
    }
    for (const auto& [ngram, count] : counts_) {
      if (count <= 4) ++counts_of_counts_[ngram.size()][count - 1];
    }
  }

  double probability(std::string history, char word) const {
    if (history.size() >= order_) history.erase(0, history.size() - order_ + 1);
    const double lower =
        history.empty() ? 1.0 / (num_letters_ + 1) : probability(history.substr(1), word);
    const Discounts discounts = estimate_discounts(counts_of_counts_[history.size() + 1]);
    double total = 0, taken = 0, kept = 0;
    for (const auto& [ngram, count] : counts_) {
      if (ngram.size() != history.size() + 1 || !ngram.starts_with(history)) continue;
      total += count;
      taken += discounts[std::min(count, 3)];
      if (ngram.back() == word) kept = count - discounts[std::min(count, 3)];
    }
    return total == 0 ? lower : (kept + taken * lower) / total;
  }

 private:
  std::size_t order_;
  int num_letters_;
  std::map<std::string, int> counts_;
  std::vector<std::array<double, 4>> counts_of_counts_;
};

TEST(KneserNey, EstimatesDiscountsOrFallsBack) {
  using ::testing::DoubleNear;
  using ::testing::ElementsAre;
  EXPECT_THAT(estimate_discounts({100, 50, 20, 10}),
              ElementsAre(0, DoubleNear(0.5, 1e-9), DoubleNear(1.4, 1e-9), DoubleNear(2, 1e-9)));
  EXPECT_THAT(estimate_discounts({0, 0, 9, 0}), ElementsAre(0, 0.5, 1, 1.5));
  EXPECT_THAT(estimate_discounts({100, 1, 90, 1}), ElementsAre(0, 0.5, 1, 1.5));
}

TEST(KneserNey, FollowsTheTextbookAndSumsToOne) {
  constexpr int kLetters = 12;
  Random random(13);
  const std::vector<std::vector<std::string>> texts{
      {"a"}, std::vector<std::string>(50, "abab"), random_sentences(random, 150, kLetters)};
  for (const auto& text : texts) {
    for (int order = 1; order <= 4; ++order) {
      const NgramModel model = model_of(trained_arpa(text, order, kLetters), kLetters);
      const PlainKneserNey plain(text, order, kLetters);
      for (const std::string& sentence : random_sentences(random, 8, kLetters)) {
        double expected = 0;
        std::string history = "^";
        for (const char word : sentence + '$') {
          expected -= std::log(plain.probability(history, word));
          history += word;
        }
        EXPECT_NEAR(cost_of_sentence(model, letter_ids(sentence)), expected, 1e-4);

        int state = model.start().history;
        for (const WordId word : letter_ids(sentence)) state = model.next(state, word).history;
        double sum = 0;
        for (const WordId word : letter_ids("abcdefghijkl$"))
          sum += std::exp(-model.next(state, word).cost);
        EXPECT_NEAR(sum, 1, 1e-5);
      }
    }
  }
}

TEST(Arpa, BacksOffThroughHistoriesThatAreMissingOrEmpty) {
  const NgramModel model = model_of(
      "\\data\\\nngram 1=5\nngram 2=2\nngram 3=1\n\\1-grams:\n-99 <s> -0.1\n-1 </s>\n-0.5 a -0.2\n"
      "-0.6 b -0.3\n-0.7 c -0.4\n\\2-grams:\n-0.25 <s> a -0.05\n-0.35 b c -0.15\n"
      "\\3-grams:\n-0.01 a b c\n\\end\\\n",
      3);
  const auto log10_of = [&](const char* letters) {
    return cost_of_sentence(model, letter_ids(letters)) / -std::numbers::ln10;
  };
  EXPECT_NEAR(log10_of("abc"), -0.25 + (-0.05 - 0.2 - 0.6) - 0.01 + (-0.15 - 0.4 - 1), 1e-5);
  EXPECT_NEAR(log10_of("c"), (-0.1 - 0.7) + (-0.4 - 1), 1e-5);
}

TEST(Grammar, ChargesNoMoreThanTheModelAndTheWalkFindsItsBestPath) {
  Random random(14);
  const NgramModel model = model_of(trained_arpa(random_sentences(random, 9, 3), 3, 3), 3);
  const Graph acceptor = word_acceptor(model.to_grammar(WordId{9}));
  const Relation relation = relation_of(acceptor, 4);
  EXPECT_EQ(relation.size(), 1 + 3 + 9 + 27 + 81);
  GrammarWalk walk(acceptor);
  int num_exact = 0;
  for (const auto& [labels, cost] : relation) {
    Words words;
    for (const int label : labels.second) words.push_back(WordId{label});
    EXPECT_NEAR(cost_of_sentence(walk, words), cost, 0.005);
    EXPECT_LE(cost, cost_of_sentence(model, words) + 1e-4);
    num_exact += cost > cost_of_sentence(model, words) - 1e-4;
  }
  EXPECT_GT(2 * num_exact, relation.size());
}

/// Compares the paths as sets, after `change(words)` is added to the graph cost of those `before`.
template <class Change>
void expect_graph_costs_changed(const Lattice& before, const Lattice& after, Change change) {
  EXPECT_TRUE(is_sorted_and_trimmed(after));
  const std::vector<ListedPath> paths = all_paths(after);
  EXPECT_EQ(paths.size(), all_paths(before).size());
  for (const ListedPath& old : all_paths(before)) {
    const double expected = old.graph_cost + change(old.words);
    EXPECT_TRUE(std::any_of(paths.begin(), paths.end(), [&](const ListedPath& path) {
      return path.words == old.words && path.alignment == old.alignment &&
             std::abs(path.acoustic_cost - old.acoustic_cost) < 1e-4 &&
             std::abs(path.graph_cost - expected) < 0.005;
    }));
  }
}

TEST(LmRescoring, ChangesEachPathByTheCostOfItsWords) {
  Random random(15);
  const Scratch scratch;
  const std::string small = trained_arpa(random_sentences(random, 9, 3), 2, 3);
  const std::string large = trained_arpa(random_sentences(random, 30, 3), 4, 3);
  const Graph acceptor = word_acceptor(model_of(small, 3).to_grammar(WordId{9}));
  const NgramModel model = model_of(large, 3);
  const LanguageModelSwap swap(letter_table(3), scratch.write("small", small),
                               scratch.write("large", large));
  const auto old_cost = [&](const Words& words) {
    return cost_of_sentence(GrammarWalk(acceptor), words);
  };
  for (int i = 0; i < 20; ++i) {
    const Lattice lattice = random_lattice(random);
    expect_graph_costs_changed(lattice, add_grammar_costs(lattice, acceptor, 1), old_cost);
    expect_graph_costs_changed(lattice, swap.apply(lattice), [&](const Words& words) {
      return cost_of_sentence(model, words) - old_cost(words);
    });
  }
  EXPECT_THROW(swap.apply(lattice_from_text("0 1 7 0,0,1\n1\n")), UtteranceError);
  EXPECT_THROW(swap.apply(Lattice()), UtteranceError);
}

}  // namespace
}  // namespace quorum::test
