#include "hmm/alignment.h"

#include "hmm/conversion.h"
#include "hmm/phone_sets.h"
#include "hmm/posterior.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

std::vector<PhoneId> random_phone_string(Random& random) {
  std::vector<PhoneId> phones(1 + random.below(8));
  for (PhoneId& phone : phones) phone = PhoneId{1 + random.below(5)};
  return phones;
}

/// Puts each state's self-loops before the transition that leaves it.
Alignment in_natural_order(Alignment alignment, const Transitions& transitions) {
  for (std::size_t t = 1; t < alignment.size(); ++t) {
    if (transitions.is_self_loop(alignment[t])) std::swap(alignment[t - 1], alignment[t]);
  }
  return alignment;
}

TEST(Alignment, SplitsIntoItsPhonesInEitherOrder) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const SmallSystem system = small_system(random);
    const Transitions& transitions = system.model.transitions;
    const auto phones = random_phone_string(random);
    const Alignment alignment = random_alignment(system.tree, transitions, phones, random);
    const auto segments = split_into_phones(transitions, alignment);
    EXPECT_EQ(phone_sequence(segments), phones);
    EXPECT_EQ(segments.back().end, std::ssize(alignment));
    EXPECT_EQ(split_into_phones(transitions, in_natural_order(alignment, transitions)), segments);
  }
}

TEST(Alignment, ConvertsToThePathThatTheOtherTreeGives) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const SmallSystem system = small_system(random);
    const Transitions& to = system.model.transitions;
    const auto mono = ContextTree::monophone(to.topology());
    const Transitions from(mono, to.topology());
    const auto phones = random_phone_string(random);
    Random same = random;
    const Alignment old = random_alignment(mono, from, phones, random);
    const Alignment wanted = random_alignment(system.tree, to, phones, same);
    EXPECT_EQ(convert_alignment(old, from, to, system.tree), wanted);
    EXPECT_EQ(convert_alignment(in_natural_order(old, from), from, to, system.tree), wanted);
  }
}

TEST(Alignment, RefusesIdsThatAreNoPath) {
  Random random(1);
  const SmallSystem system = small_system(random);
  const Transitions& transitions = system.model.transitions;
  Alignment alignment =
      random_alignment(system.tree, transitions, {PhoneId{2}, PhoneId{3}}, random);
  std::swap(alignment.front(), alignment.back());
  EXPECT_THAT([&] { split_into_phones(transitions, alignment); }, FailsWith("another model"));
}

TEST(Posterior, SurvivesBothFormats) {
  const std::string text = "[ 1 0.5 7 -2 ] [ ] [ 3 1 ] \n";
  const auto posterior = parse<Posterior>(text);
  EXPECT_EQ(serialise(parse<Posterior>(serialise(posterior)), Format::kText), text);
  for (const char* bad : {"[ 1 0.5", "[ 1 ]", "1 0.5", "[ 1 nan ]", "["}) {
    EXPECT_THROW(parse<Posterior>(bad), Error) << bad;
  }
}

TEST(Posterior, CancelsWeighsAndSums) {
  // Ids 1 to 3 have pdf 0, and 4 has pdf 1, all of phone 1. Id 12 has pdf 4, of phone 2.
  const Topology topology = small_topology(2);
  const Transitions transitions(ContextTree::monophone(topology), topology);
  const auto a = parse<Posterior>("[ 12 0.5 1 0.25 2 0.25 ] [ 4 1 ]");
  const auto b = parse<Posterior>("[ 1 0.25 3 0.25 ] [ 12 1 ]");
  const Posterior difference = sum_posteriors(a, b, {.scale2 = -1});
  EXPECT_EQ(difference, parse<Posterior>("[ 2 0.25 3 -0.25 12 0.5 ] [ 4 1 12 -1 ]"));
  EXPECT_EQ(to_frame_weights(difference, transitions),
            parse<FrameWeights>("[ 4 0.5 ] [ 1 1 4 -1 ]"));
  EXPECT_TRUE(sum_posteriors(a, b, {.drop_frames = true})[1].empty());

  const std::vector silence{PhoneId{1}};
  EXPECT_EQ(weight_phones(a, transitions, silence, 0), parse<Posterior>("[ 12 0.5 ] [ ]"));
  EXPECT_EQ(weight_frames_by_phones(a, transitions, silence, 0),
            parse<Posterior>("[ 12 0.25 1 0.125 2 0.125 ] [ ]"));
}

TEST(PhoneSets, ErrorsNameTheLine) {
  const Scratch scratch;
  const Topology topology = small_topology(3);
  const auto roots = [&](const std::string& text) {
    return read_tree_roots(scratch.write("roots", text), topology);
  };
  EXPECT_FALSE(roots("not-shared split 1\r\n\nshared\tnot-split 3 2")[1].split);
  EXPECT_THAT([&] { roots("shared split 1 2\nshared split 2 3"); }, FailsWith("roots:2: phone 2"));
  EXPECT_THAT([&] { roots("shared split 1 2"); }, FailsWith("phone 3 has no root"));
  EXPECT_THAT([&] { roots("shared 1 2 3"); }, FailsWith("split or not-split"));
  EXPECT_THAT([&] { roots("shared split 1 2 3 4"); }, FailsWith("not in the topology"));
}

}  // namespace
}  // namespace quorum::test
