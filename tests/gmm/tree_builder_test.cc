#include "gmm/tree_builder.h"

#include <set>

#include "gmm/initial_model.h"
#include "gmm/tree_split.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

/// Phones 1 to 8, each with a root. Only 2 to 7 have frames in planted_tree_stats().
TreeLang eight_phone_lang() {
  TreeLang lang{small_topology(8)};
  for (const PhoneId phone : lang.topology.phones()) {
    lang.sets.push_back({phone});
    lang.roots.push_back({{phone}});
  }
  return lang;
}

/// Odd and even phones sound apart, and a phone's first state depends on which kind precedes it.
TreeStats planted_tree_stats() {
  Random random(1);
  TreeStats stats;
  for (int i = 0; i < 6 * 6 * 6 * 3; ++i) {
    StateContext context;
    context[0] = 2 + i % 6;
    context[1] = 2 + i / 6 % 6;
    context[2] = 2 + i / 36 % 6;
    const int state = context[kPdfClassKey] = i / 216;
    Moments moments(7);
    for (int frame = 0; frame < 20; ++frame) {
      Matrix x = random_features(1, 3, random);
      x(0, 0) += 6 * (context[1] % 2);
      x(0, 1) += 5 * state;
      x(0, 2) += state == 0 ? 5 * (context[0] % 2) : 0;
      add_frame(moments, x.row(0));
    }
    stats.add(context, moments);
  }
  return stats;
}

TEST(TreeStats, SurviveBothFormats) {
  const TreeStats stats = planted_tree_stats();
  const std::string bytes = serialise(stats);
  EXPECT_TRUE(serialise(parse<TreeStats>(serialise(stats, Format::kText))) == bytes);
  EXPECT_THAT([&] { parse<TreeStats>(bytes.substr(0, 999)); }, FailsWith("test data"));
}

TEST(Moments, LikelihoodIsThatOfTheFramesUnderTheirGaussian) {
  Random random(2);
  const Matrix frames = random_features(30, 5, random);
  Moments moments(11);
  for (int t = 0; t < 30; ++t) add_frame(moments, frames.row(t));
  for (const double floor : {0.01, 1.0}) {
    const Gmm gaussian = mixture_of({&moments, 1}, floor);
    double wanted = 30 * 5 * std::log(2 * std::numbers::pi) / 2;
    for (int t = 0; t < 30; ++t) wanted += gaussian.log_likelihood(frames.row(t));
    EXPECT_NEAR(own_log_likelihood(moments, floor), wanted, 1e-3);
  }
}

TEST(SplitFinder, GainsAreThoseOfPlainSums) {
  const TreeStats stats = planted_tree_stats();
  const TreeLang lang = eight_phone_lang();
  PhoneSets questions = lang.sets;
  questions.push_back(to_phones(std::vector{2, 4, 6}));
  questions.push_back(to_phones(std::vector{3, 5, 7, 8}));  // It divides them as the last does.
  const SplitFinder finder(stats, questions, lang.topology, 3);
  const std::vector<TreeSplit> splits = finder.find(stats.sorted_indices(), 0);
  EXPECT_EQ(splits.size(), 2 + 3 * 7);
  for (const TreeSplit& split : splits) {
    std::vector<Moments> sums(3, Moments(7));
    for (int i = 0; i < stats.size(); ++i) {
      pool(sums[std::ranges::count(split.values, stats.context(i)[split.key])], stats.moments(i));
      pool(sums[2], stats.moments(i));
    }
    const auto score = [&](int i) { return own_log_likelihood(sums[i], 0.01); };
    EXPECT_NEAR(split.gain, score(0) + score(1) - score(2), 1e-6);
    EXPECT_LE(split.gain, splits[0].gain);
  }
}

TEST(TreeBuilder, FindsThePlantedTying) {
  const TreeStats stats = planted_tree_stats();
  const TreeLang lang = eight_phone_lang();
  // With no threshold it grows spurious leaves too, which merging must take back.
  for (const TreeOptions& options :
       {TreeOptions{.least_gain = 50},
        TreeOptions{.max_leaves = 80, .least_gain = 0, .most_merge_loss = 50}}) {
    const BuiltTree built = build_tree(stats, lang, options);
    EXPECT_EQ(built.tree.num_pdfs(), 6 * 4 + 2);
    std::set<std::tuple<int, int, int, PdfId>> ties;
    for (int i = 0; i < stats.size(); ++i) {
      const StateContext& c = stats.context(i);
      const int state = c[kPdfClassKey];
      ties.emplace(c[1], state, state == 0 ? c[0] % 2 : 0,
                   built.tree.pdf(to_phones(std::vector{c[0], c[1], c[2]}), state).value());
    }
    EXPECT_EQ(ties.size(), 6 * 4);

    const GmmModel model = model_from_leaves({built.tree, lang.topology}, built.leaves, 0.01);
    const auto mean = [&](int phone, int state, int d) {
      return model.pdf(built.tree.possible_pdfs(PhoneId{phone}, state)[0]).means()(0, d);
    };
    EXPECT_NEAR(mean(3, 2, 1), 10, 0.2);
    EXPECT_NEAR(mean(8, 0, 0), 3, 0.2);  // Unseen, so that of all frames.
  }
}

TEST(TreeBuilder, ObeysTheRoots) {
  TreeLang lang = eight_phone_lang();
  lang.roots[1].split = false;
  lang.roots[2] = {{PhoneId{3}}, false, false};
  const ContextTree tree = build_tree(planted_tree_stats(), lang, {.least_gain = 50}).tree;
  EXPECT_EQ(tree.possible_pdfs(PhoneId{2}, 0), tree.possible_pdfs(PhoneId{2}, 2));
  EXPECT_NE(tree.possible_pdfs(PhoneId{3}, 0), tree.possible_pdfs(PhoneId{3}, 2));
  EXPECT_EQ(tree.possible_pdfs(PhoneId{3}, 0).size(), 1);
}

TEST(TreeBuilder, RandomTreesDependOnTheSeedAlone) {
  const TreeStats stats = planted_tree_stats();
  const auto grow = [&](int randomize, int seed, int threads) {
    const TreeOptions options{
        .least_gain = 20, .randomize = randomize, .seed = seed, .num_threads = threads};
    return build_tree(stats, eight_phone_lang(), options).tree;
  };
  EXPECT_TRUE(grow(3, 1, 1) == grow(3, 1, 3));
  EXPECT_FALSE(grow(3, 1, 1) == grow(3, 2, 1));
  EXPECT_TRUE(grow(1, 1, 1) == grow(1, 2, 1));
}

TEST(TreeBuilder, RefusesStatisticsThatDoNotFit) {
  const TreeStats stats = planted_tree_stats();
  EXPECT_THAT([&] { build_tree(stats, {small_topology(4)}, {}); },
              FailsWith("lang directory lacks"));
  EXPECT_THAT(
      [&] {
        build_tree(stats, eight_phone_lang(), {.window = {2, 1}});
      },
      FailsWith("--context-width"));
  EXPECT_THAT([&] { build_tree(TreeStats(), eight_phone_lang(), {}); }, FailsWith("no frames"));
}

}  // namespace
}  // namespace quorum::test
