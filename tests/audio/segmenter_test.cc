#include "audio/segmenter.h"

#include "audio/signals.h"

namespace quorum::test {
namespace {

TEST(Segmenter, CoversEverythingWithPiecesOfAFairLength) {
  Random random(7);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<float> powers(1 + random.below(500));
    for (float& power : powers) power = static_cast<float>(random.below(trial % 3 * 50 + 1));
    const int most = 20 + random.below(80);
    const std::vector<int> cuts = quietest_cuts(powers, most, 3);
    EXPECT_EQ(cuts.front(), 0);
    EXPECT_EQ(cuts.back(), std::ssize(powers));
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      EXPECT_LE(cuts[i] - cuts[i - 1], most);
      EXPECT_GE(cuts[i] - cuts[i - 1], cuts.size() > 2 ? most / 4 : 1);
    }
  }
}

TEST(Segmenter, CutsInThePauseAndEndsWithTheAudio) {
  const Scratch scratch;
  Audio audio{tone(300, 22050, 6 * 22050 + 7), 22050};
  std::fill_n(audio.samples.begin() + 3 * 22050, 22050 / 2, 0);
  const DataDir data = segment_recordings({scratch.write("a.wav", serialise(audio))}, 5, {});
  ASSERT_EQ(data.utterances.size(), 2);
  const Segment last = data.utterances.at("a-000002").segment.value_or(Segment{});
  EXPECT_NEAR(last.start, 3.25, 0.15);
  EXPECT_EQ(last.end, audio.duration());
}

TEST(Segmenter, MakesSafeAndDistinctIds) {
  const Scratch scratch;
  std::vector<std::string> files;
  for (const char* name : {"x/my talk.wav", "y/my talk.wav", "$(voilà).v2.wav", "-n"}) {
    files.push_back(scratch.write(name, serialise(Audio{tone(300, 8000, 800), 8000})));
  }
  using testing::Key;
  EXPECT_THAT(
      segment_recordings(files, 20, {}).recordings,
      testing::ElementsAre(Key("_-n"), Key("__voilà__v2"), Key("x-my_talk"), Key("y-my_talk")));
}

}  // namespace
}  // namespace quorum::test
