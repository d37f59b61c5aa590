#include "lattice/align_words.h"

#include "lattice/builder.h"
#include "lattice/determinize.h"
#include "support/files.h"
#include "support/lattices.h"

namespace quorum::test {
namespace {

/// Phone p has one state, whose self-loop has the id 2p - 1 and whose way out has the id 2p.
Transitions one_state_phones() {
  return parse<Transitions>(
      "<TransitionModel> <Topology> <TopologyEntry> <ForPhones> 1 2 3 4 5 </ForPhones> "
      "<State> 0 <PdfClass> 0 <Transition> 0 0.5 <Transition> 1 0.5 </State> <State> 1 </State> "
      "</TopologyEntry> </Topology> <Triples> 5 1 0 0 2 0 1 3 0 2 4 0 3 5 0 4 </Triples> "
      "<LogProbs> [ 0 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 ] </LogProbs> </TransitionModel> ");
}

class AlignWords : public ::testing::Test {
 protected:
  using Pieces = std::vector<std::pair<int, std::size_t>>;  // Labels, and their numbers of frames.

  static Pieces pieces_of(const Lattice& lattice, const ListedPath& path) {
    Pieces pieces;
    for (const int index : path.arcs) {
      const Lattice::Arc& arc = lattice.arcs.values()[index];
      if (arc.num_frames > 0) pieces.emplace_back(to_int(arc.word), arc.num_frames);
    }
    return pieces;
  }

  /// Adds a random sentence as a path from state 0 to state 1, with labels early or late.
  static Pieces add_sentence(Random& random, LatticeBuilder& builder) {
    const std::vector<std::vector<int>> pronunciations{{1}, {5}, {2, 4}, {2, 3, 4}};
    Pieces pieces;
    Alignment frames;
    Words words;
    for (int left = 1 + random.below(4); left > 0; --left) {
      const int word = random.below(4);
      const std::size_t first = frames.size();
      for (const int phone : pronunciations[word]) {
        frames.push_back(TransitionId{2 * phone});
        frames.insert(frames.end(), random.below(2), TransitionId{2 * phone - 1});
      }
      pieces.emplace_back(word, frames.size() - first);
      if (word != 0) words.push_back(WordId{word});
    }
    int state = 0;
    for (std::size_t frame = 0, word = 0; frame < frames.size() || word < words.size();) {
      const std::size_t count = std::min<std::size_t>(random.below(3), frames.size() - frame);
      const WordId label = word < words.size() && random.below(3) == 0 ? words[word++] : kNoWord;
      const int next = builder.add_state();
      builder.add_arc(std::exchange(state, next), next, label, static_cast<float>(random.uniform()),
                      1, std::span(frames).subspan(frame, count));
      frame += count;
    }
    builder.add_arc(state, 1, kNoWord, 0, 0);
    return pieces;
  }

  Scratch scratch_;
  const std::unique_ptr<WordFinder> boundaries_ = read_word_boundaries(
      scratch_.write("places", "1 nonword\n2 begin\n3 internal\n4 end\n5 singleton\n"),
      one_state_phones());
  const std::unique_ptr<WordFinder> lexicon_ = read_align_lexicon(
      scratch_.write("lexicon", "0 0 1\n1 1 5\n2 2 2 4\n3 3 2 3 4\n3 3 2 3 3 4\n"),
      one_state_phones());
};

TEST_F(AlignWords, GivesEachWordItsFramesWhereverTheLabelsWere) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    LatticeBuilder builder;
    builder.add_state();
    builder.add_state();
    std::vector<Pieces> sentences(4);
    for (Pieces& pieces : sentences) pieces = add_sentence(random, builder);
    const Lattice raw = builder.build(0, 1);
    for (const Lattice& lattice : {raw, Determinizer({.beam = 100}).run(raw, {}).lattice}) {
      const Lattice aligned = align_words(lattice, trial % 2 ? *lexicon_ : *boundaries_);
      EXPECT_TRUE(is_sorted_and_trimmed(aligned));
      EXPECT_TRUE(same_paths(aligned, lattice));
      for (const ListedPath& path : all_paths(aligned)) {
        EXPECT_THAT(sentences, ::testing::Contains(pieces_of(aligned, path)));
      }
    }
  }
}

TEST_F(AlignWords, WaitsForSelfLoopsBeyondABranch) {
  const Lattice aligned = align_words(
      lattice_from_text("0 1 1 0,0,10\n1 2 0 0,0,9_2\n1 2 0 1,0,2_1\n2\n"), *boundaries_);
  const auto paths = paths_by_cost(aligned, {});
  ASSERT_EQ(paths.size(), 2);
  EXPECT_EQ(pieces_of(aligned, paths[0]), (Pieces{{1, 2}, {0, 1}}));
  EXPECT_EQ(pieces_of(aligned, paths[1]), (Pieces{{1, 1}, {0, 2}}));
}

TEST_F(AlignWords, LabelsSilenceAndAnUnfinishedWord) {
  const Lattice aligned = align_words(lattice_from_text("0 0,0,2_1_4_3_6\n"), *boundaries_,
                                      {.silence_label = 8, .partial_word_label = 9});
  EXPECT_EQ(pieces_of(aligned, all_paths(aligned).at(0)), (Pieces{{8, 2}, {9, 3}}));
}

TEST_F(AlignWords, RefusesWhatDoesNotFit) {
  const auto aligning = [](const char* text, const WordFinder& finder) {
    return [text, &finder] { align_words(lattice_from_text(text), finder); };
  };
  EXPECT_THAT(aligning("0 1 2 0,0,4_4\n1\n", *boundaries_), FailsWith("phone 2 is out of place"));
  EXPECT_THAT(aligning("0 1 2 0,0,10\n1\n", *lexicon_), FailsWith("fits the lexicon"));
  EXPECT_THAT(aligning("0 1 2 0,0,11\n1\n", *boundaries_), FailsWith("11"));
  const auto reading = [&](const char* text) {
    return [&, text] { read_word_boundaries(scratch_.write("bad", text), one_state_phones()); };
  };
  EXPECT_THAT(reading("1 nonword\n"), FailsWith("phone 2 is missing"));
  EXPECT_THAT(reading("1 nonword\n2 middle\n"), FailsWith("bad:2"));
}

TEST_F(AlignWords, GivesUpOnAnExponentialLattice) {
  std::string text = "0 1 1 0,0,10\n";
  for (int state = 1; state < 60; ++state) {
    text += fmt::format("{0} {1} 0 0,0,9\n{0} {1} 0 1,0,9\n", state, state + 1);
  }
  EXPECT_THAT([&] { align_words(lattice_from_text(text + "60\n"), *boundaries_); },
              FailsWith("determinise"));
}

}  // namespace
}  // namespace quorum::test
