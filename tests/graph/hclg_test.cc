// Training graphs and HCLG, against a plain listing of words, pronunciations and transitions.
#include "graph/hclg.h"

#include "graph/lexicon.h"
#include "graph/paths.h"
#include "graph/training_graph.h"
#include "support/models.h"

namespace quorum::test {
namespace {

constexpr PhoneId kSilencePhone{1};
constexpr float kSilenceShare = 0.3F;
constexpr TransitionScales kOddScales{0.7F, 0.2F};
constexpr int kBackoffWord = 6;

/// Short HMMs keep the listing small. Between them they skip, return to state 0 and lack a loop.
Topology terse_topology() {
  const Hmm winding{{0, {{0, 0.5F}, {1, 0.3F}, {2, 0.2F}}}, {1, {{0, 0.4F}, {2, 0.6F}}}, {}};
  const Hmm single{{0, {{0, 0.7F}, {1, 0.3F}}}, {}};
  const Hmm pair{{0, {{1, 1}}}, {1, {{1, 0.6F}, {2, 0.4F}}}, {}};
  return Topology(
      {{{kSilencePhone}, winding}, {{PhoneId{2}, PhoneId{3}}, single}, {{PhoneId{4}}, pair}});
}

/// The pdf depends on the phone, the pdf class, and one question about each other position.
ContextTree tree_of_width(int width, int centre, Random& random) {
  int num_pdfs = 0;
  const auto ask = [&](const auto& again, int key) -> TreeNode {
    if (key == width) return TreeNode::leaf(PdfId{num_pdfs++});
    if (key == centre) return again(again, key + 1);
    std::vector<int> values{random.below(2), 2 + random.below(3)};
    TreeNode yes = again(again, key + 1);
    return TreeNode::split(key, std::move(values), std::move(yes), again(again, key + 1));
  };
  const Topology topology = terse_topology();
  std::vector<TreeNode> phones(1);
  for (const PhoneId phone : topology.phones()) {
    std::vector<TreeNode> classes(num_pdf_classes(topology.hmm(phone)));
    for (TreeNode& node : classes) node = ask(ask, 0);
    phones.push_back(TreeNode::table(kPdfClassKey, std::move(classes)));
  }
  return {width, centre, TreeNode::table(centre, std::move(phones))};
}

/// It has homophones, a prefix, a second pronunciation and a word that sounds like silence.
std::vector<Pronunciation> tricky_lexicon() {
  const auto entry = [](int word, const std::vector<int>& phones, float cost) {
    return Pronunciation{WordId{word}, to_phones(phones), cost};
  };
  return {entry(1, {2}, 0),    entry(2, {2, 3}, 0), entry(2, {4}, 0.4F),
          entry(3, {2, 3}, 0), entry(4, {1}, 0),    entry(5, {3, 2, 2}, 0)};
}

class ToySystem {
 public:
  ToySystem(int width, int centre, Random& random)
      : tree(tree_of_width(width, centre, random)), transitions(tree, terse_topology()) {}

  /// Adds every way to say the words in at most `longest` frames.
  void list(const Labels& words, double cost, int longest, Sum sum, Relation& relation) const {
    std::map<std::vector<PhoneId>, double> spoken;
    list_phones(words, {}, cost, longest, [&](const std::vector<PhoneId>& phones, double total) {
      double& known = spoken.try_emplace(phones, kInfiniteCost).first->second;
      known = sum == Sum::kBestPath ? std::min(known, total) : -log_add(-known, -total);
    });
    for (const auto& entry : spoken) {
      list_frames(entry.first, 0, 0, {}, longest, [&](const Labels& ids) {
        double& total = relation[{ids, words}] = entry.second;
        for (const int id : ids) {
          total += transitions.scaled_cost(TransitionId{id}, kOddScales.transition,
                                           kOddScales.self_loop);
        }
      });
    }
  }

  Graph hclg(const Graph& grammar) const {
    std::vector<Pronunciation> lexicon = tricky_lexicon();
    const std::vector<int> marks = disambiguation_marks(lexicon);
    const std::vector<PhoneId> symbols = to_phones(std::vector{5, 6, 7, 8});
    for (std::size_t i = 0; i < marks.size(); ++i) {
      if (marks[i] > 0) lexicon[i].phones.push_back(symbols[marks[i]]);
    }
    const Graph l = lexicon_graph(
        lexicon,
        {{kSilencePhone, symbols[3]}, kSilenceShare, std::pair(symbols[0], WordId{kBackoffWord})});
    return make_hclg(make_lg(l, grammar), symbols, tree, transitions, kOddScales);
  }

  TrainingGraphCompiler compiler() const {
    return {tree, transitions, lexicon_graph(tricky_lexicon(), {{kSilencePhone}, kSilenceShare}),
            kOddScales};
  }

  ContextTree tree;
  Transitions transitions;

 private:
  template <class Use>
  static void list_phones(std::span<const int> words, std::vector<PhoneId> phones, double cost,
                          int longest, const Use& use) {
    for (const bool pause : {false, true}) {
      if (pause) phones.push_back(kSilencePhone);
      if (std::ssize(phones) > longest) return;
      const double so_far = cost - std::log(pause ? kSilenceShare : 1 - kSilenceShare);
      if (words.empty()) use(phones, so_far);
      for (const Pronunciation& entry : tricky_lexicon()) {
        if (words.empty() || to_int(entry.word) != words[0]) continue;
        std::vector<PhoneId> longer = phones;
        longer.insert(longer.end(), entry.phones.begin(), entry.phones.end());
        list_phones(words.subspan(1), longer, so_far + entry.cost, longest, use);
      }
    }
  }

  template <class Use>
  void list_frames(const std::vector<PhoneId>& phones, int place, int state, const Labels& ids,
                   int longest, const Use& use) const {
    if (std::ssize(ids) + std::ssize(phones) - place - (state > 0) > longest) return;
    if (place == std::ssize(phones)) return use(ids);
    const Hmm& hmm = transitions.topology().hmm(phones[place]);
    if (state + 1 == std::ssize(hmm)) return list_frames(phones, place + 1, 0, ids, longest, use);
    std::vector<PhoneId> window(tree.context_width());
    for (int i = 0; i < std::ssize(window); ++i) {
      const int at = place + i - tree.central_position();
      if (at >= 0 && at < std::ssize(phones)) window[i] = phones[at];
    }
    const PdfId pdf = *tree.pdf(window, hmm[state].pdf_class);
    const int first = to_int(transitions.first_id(phones[place], state, pdf));
    const auto& ways = hmm[state].transitions;
    int loop = 0;
    for (int i = 0; i < std::ssize(ways); ++i) loop = ways[i].to == state ? first + i : loop;
    for (int i = 0; i < std::ssize(ways); ++i) {
      if (ways[i].to == state) continue;
      Labels longer = ids;
      for (longer.push_back(first + i); std::ssize(longer) <= longest; longer.push_back(loop)) {
        list_frames(phones, place, ways[i].to, longer, longest, use);
        if (loop == 0) break;
      }
    }
  }
};

constexpr std::pair<int, int> kContextShapes[] = {{1, 0}, {2, 0}, {2, 1}, {3, 1}, {5, 2}};

TEST(TrainingGraph, HoldsEveryAlignmentAtItsCost) {
  Random random(8);
  for (const auto& [width, centre] : kContextShapes) {
    const ToySystem system(width, centre, random);
    TrainingGraphCompiler compiler = system.compiler();
    for (const Labels& labels :
         std::vector<Labels>{{}, {1}, {1, 1, 1}, {2, 4}, {5, 2}, {4, 4, 3}}) {
      Words words;
      for (const int label : labels) words.push_back(WordId{label});
      Relation expected;
      system.list(labels, 0, 7, Sum::kAllPaths, expected);
      ASSERT_FALSE(expected.empty());
      const Graph graph = compiler.compile(words);
      expect_same_relation(relation_of(graph, 7, Sum::kAllPaths), expected);
      EXPECT_EQ(serialise(graph), serialise(system.compiler().compile(words)));
    }
  }
}

TEST(TrainingGraph, FailsTheUtteranceForAWordWithoutPronunciation) {
  Random random(9);
  const ToySystem system(3, 1, random);
  const auto compile = [&] { system.compiler().compile({WordId{1}, WordId{77}}); };
  EXPECT_THAT(compile, ::testing::ThrowsMessage<UtteranceError>(::testing::HasSubstr("word 77")));
}

TEST(TrainingGraph, RefusesAnotherModelsTreeOrLexicon) {
  Random random(10);
  const ToySystem system(3, 1, random), other(1, 0, random);
  const auto lexicon = parse<Graph>("0 0 9 1\n0\n");
  EXPECT_THAT([&] { TrainingGraphCompiler(other.tree, system.transitions, lexicon, {}); },
              FailsWith("another tree"));
  TrainingGraphCompiler compiler(system.tree, system.transitions, lexicon, {});
  EXPECT_THAT([&] { compiler.compile({WordId{1}}); }, FailsWith("phone 9"));
}

TEST(Hclg, HoldsEveryAlignmentOfEverySentenceAtItsCost) {
  constexpr int kFrames = 4;
  const std::string backing_off =
      "1 2 1 1 0.5\n1 0 6 0 0.3\n0 2 1 1 1.5\n0 3 2 2 1\n0 0 3 3 2\n0 0 4 4 2.5\n0 0 5 5 3\n"
      "2 3 2 2 0.2\n2 0 3 3 3.5\n2 0 6 0 0.7\n3 0 6 0 -0.1\n3 2 1 1 0.9\n3 0.4\n0 1.2\n";
  const std::string with_epsilons = "0 1 1 1 0.5\n0 1 0 0 1\n1 2 2 2\n1 2 3 3 1\n2 0 0 0 2\n2\n";
  Random random(11);
  for (const auto& [width, centre] : kContextShapes) {
    const ToySystem system(width, centre, random);
    for (const std::string& text : {backing_off, with_epsilons}) {
      auto grammar = parse<Graph>(text);
      const Graph hclg = system.hclg(grammar);
      for (Graph::Arc& arc : grammar.arcs.values()) arc.input = arc.output;
      Relation expected;
      for (const auto& [labels, cost] : relation_of(grammar, kFrames)) {
        system.list(labels.second, cost, kFrames, Sum::kBestPath, expected);
      }
      expect_same_relation(relation_of(hclg, kFrames), expected);
      EXPECT_EQ(trim(hclg).num_states(), hclg.num_states());
    }
  }
}

TEST(Hclg, ExplainsWhatCannotBeBuilt) {
  Random random(12);
  const ToySystem system(3, 1, random);
  EXPECT_THAT([&] { system.hclg(parse<Graph>("0 0 0 0 1\n0 0 1 1\n0\n")); }, FailsWith("cycle"));
  EXPECT_THAT([&] { system.hclg(parse<Graph>("0 1 77 77\n1\n")); }, FailsWith("no sentence"));
  const Graph plain = lexicon_graph(tricky_lexicon(), {{kSilencePhone}, kSilenceShare});
  EXPECT_THAT([&] { make_lg(plain, parse<Graph>("0 0 2 2\n0 0 3 3\n0\n")); },
              FailsWith("disambiguation symbols"));
}

}  // namespace
}  // namespace quorum::test
