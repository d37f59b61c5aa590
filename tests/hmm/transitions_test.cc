#include "hmm/transitions.h"

#include <set>

#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

std::string one_hmm(const std::string& phones, const std::string& states) {
  return "<Topology> <TopologyEntry> <ForPhones> " + phones + " </ForPhones> " + states +
         " </TopologyEntry> </Topology>";
}

TEST(Topology, SurvivesBothFormats) {
  const Topology topology = small_topology(6);
  for (const Format format : {Format::kText, Format::kBinary}) {
    EXPECT_EQ(parse<Topology>(serialise(topology, format)), topology);
  }
}

TEST(Topology, RefusesMalformedHmms) {
  const std::string end = " </State> <State> 1 </State>";
  const std::string good = "<State> 0 <PdfClass> 0 <Transition> 1 1" + end;
  EXPECT_EQ(parse<Topology>(one_hmm("2 1", good)).phones().size(), 2);
  const std::vector<std::pair<std::string, std::string>> cases{
      {one_hmm("1 1", good), "twice"},
      {one_hmm("0", good), "number of a phone"},
      {one_hmm("1", "<State> 0 <PdfClass> 0 <Transition> 2 1" + end), "absent"},
      {one_hmm("1", "<State> 0 <PdfClass> 0 <Transition> 0 1" + end), "no way out"},
      {one_hmm("1", "<State> 0 <PdfClass> 0 <Transition> 1 0" + end), "probability 0"},
      {one_hmm("1", "<State> 0 <PdfClass> 1 <Transition> 1 1" + end), "without a gap"},
      {one_hmm("1", "<State> 0 <Transition> 1 1" + end), "no pdf class"},
      {one_hmm("1", "<State> 0 <ForwardPdfClass> 0" + end), "chain"}};
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { parse<Topology>(bad.first); }, FailsWith(bad.second));
  }
}

TEST(ContextTree, PossiblePdfsAreThoseOfAllWindows) {
  Random random(1);
  const Topology topology = small_topology(6);
  const ContextTree tree = random_tree(topology, random);
  for (const PhoneId phone : topology.phones()) {
    for (int pdf_class = 0; pdf_class < 3; ++pdf_class) {
      std::set<PdfId> seen;
      for (int sides = 0; sides < 49; ++sides) {
        const std::vector window{PhoneId{sides / 7}, phone, PhoneId{sides % 7}};
        seen.insert(tree.pdf(window, pdf_class).value());
      }
      EXPECT_THAT(tree.possible_pdfs(phone, pdf_class), ::testing::ElementsAreArray(seen));
    }
  }
  EXPECT_FALSE(tree.pdf(std::vector{kNoPhone, PhoneId{7}, kNoPhone}, 0));
  for (const Format format : {Format::kText, Format::kBinary}) {
    EXPECT_EQ(parse<ContextTree>(serialise(tree, format)), tree);
  }
}

TEST(ContextTree, MonophonesShareOnlyWithinSets) {
  const auto tree = ContextTree::monophone(small_topology(4), {{PhoneId{2}, PhoneId{4}}});
  const auto pdf = [&](int phone) { return tree.pdf(std::vector{PhoneId{phone}}, 1); };
  EXPECT_EQ(tree.num_pdfs(), 3 + 4 + 3);
  EXPECT_EQ(pdf(2), pdf(4));
  EXPECT_NE(pdf(2), pdf(3));
}

TEST(ContextTree, RefusesQuestionsOutsideTheWindow) {
  EXPECT_THAT([] { parse<ContextTree>("ContextDependency 1 0 ToPdf SE 1 [ 1 ] { CE 0 CE 1 }"); },
              FailsWith("position 1"));
}

TEST(Transitions, IdsFollowTheTopology) {
  Random random(2);
  const Transitions transitions = small_system(random).model.transitions;
  int next = 1;
  for (const Transitions::State& state : transitions.states()) {
    EXPECT_EQ(to_int(transitions.first_id(state.phone, state.hmm_state, state.pdf)), next);
    const Hmm& hmm = transitions.topology().hmm(state.phone);
    double loop = 0;
    double leave = 0;
    double ways_out = 0;
    for (const HmmTransition& arc : hmm[state.hmm_state].transitions) {
      const TransitionId id{next++};
      EXPECT_EQ(transitions.pdf(id), state.pdf);
      EXPECT_EQ(transitions.is_self_loop(id), arc.to == state.hmm_state);
      EXPECT_EQ(transitions.ends_phone(id), arc.to + 1 == std::ssize(hmm));
      EXPECT_NEAR(transitions.scaled_cost(id, 1, 1), -transitions.log_probability(id), 1e-6);
      (transitions.is_self_loop(id) ? loop : leave) = std::exp(-transitions.scaled_cost(id, 0, 1));
      if (!transitions.is_self_loop(id)) ways_out += std::exp(-transitions.scaled_cost(id, 1, 0));
    }
    EXPECT_NEAR(loop + leave, 1, 1e-5);
    EXPECT_NEAR(ways_out, 1, 1e-5);
  }
  EXPECT_EQ(transitions.num_ids(), next - 1);
}

TEST(Transitions, UpdateFloorsAndSkipsRareStates) {
  const Topology topology = small_topology(2);
  Transitions transitions(ContextTree::monophone(topology), topology);
  std::vector<double> counts(transitions.num_ids() + 1);
  counts[1] = 30;
  counts[2] = 10;
  counts[4] = 4;
  transitions.update(counts);
  const auto probability = [&](int id) {
    return std::exp(transitions.log_probability(TransitionId{id}));
  };
  EXPECT_NEAR(probability(1), 0.75 * 0.99, 1e-4);
  EXPECT_NEAR(probability(3), 0.01, 1e-6);
  EXPECT_NEAR(probability(4), 0.5, 1e-6);
}

TEST(Transitions, RefusesAnotherTree) {
  Random random(3);
  const SmallSystem system = small_system(random);
  const Transitions& transitions = system.model.transitions;
  transitions.check(system.tree);
  EXPECT_THAT([&] { transitions.check(ContextTree::monophone(transitions.topology())); },
              FailsWith("another tree"));
  EXPECT_THAT([&] { transitions.check(TransitionId{transitions.num_ids() + 1}); },
              FailsWith("another model"));
}

}  // namespace
}  // namespace quorum::test
