#include "io/data_dir.h"

#include <filesystem>

#include "base/random.h"
#include "io/data_dir_select.h"
#include "support/files.h"

namespace quorum::test {
namespace {

std::vector<std::string> utterance_ids(const DataDir& data) {
  std::vector<std::string> ids;
  for (const auto& [id, utterance] : data.utterances) ids.push_back(id);
  return ids;
}

/// Speaker s has one utterance, of `seconds[s]`.
DataDir one_utterance_each(const std::vector<double>& seconds) {
  DataDir data;
  for (std::size_t s = 0; s < seconds.size(); ++s) {
    data.add(fmt::format("u{}", s), fmt::format("s{}", s), "/a.wav").duration = seconds[s];
  }
  return data;
}

/// The longest part of the best split into runs, by trying every split.
double least_longest_run(std::span<const double> seconds, int num_runs) {
  if (num_runs == 0 || seconds.empty()) return num_runs == 0 && seconds.empty() ? 0 : 1e9;
  double best = 1e9;
  double first = 0;
  for (std::size_t n = 1; n <= seconds.size(); ++n) {
    first += seconds[n - 1];
    best = std::min(best, std::max(first, least_longest_run(seconds.subspan(n), num_runs - 1)));
  }
  return best;
}

TEST(DataDir, ReadsBackWhatItWrote) {
  const Scratch scratch;
  DataDir data;
  data.recordings = {{"r1", "/my \"audio\"/$(a  b).wav"}, {"r2", "sox x.flac -t wav - |"}};
  data.utterances["s/1"] = {"s", "r1", Segment{0.25, 3600.125}, "<b> (x) voilà Šal", 3599.875};
  data.utterances["t-1"] = {"t", "r2", Segment{1, Segment::kToTheEnd}, "", 2};
  data.extras["spk2gender"] = {{"s", "f"}, {"t", "m"}};
  data.extras["reco2file_and_channel"] = {{"r1", "one A"}};
  data.write(scratch.path("new/data"));
  EXPECT_EQ(DataDir::read(scratch.path("new/data")), data);
}

TEST(DataDir, AcceptsUntidyFiles) {
  const Scratch scratch;
  scratch.write("wav.scp",
                "\xEF\xBB\xBF"
                "13_1\t/b.wav \r\n\r\n1_2   /a.wav");
  scratch.write("utt2spk", "1_2 1\r\n13_1 13\r\n");
  scratch.write("text", "13_1 two\t words \n1_2\n");
  scratch.write("feats.scp", "stale");
  scratch.write("utt2num_frames", "1_2 5\n");
  DataDir expected;
  expected.add("1_2", "1", "/a.wav", "");
  expected.add("13_1", "13", "/b.wav", "two words");
  EXPECT_EQ(DataDir::read(scratch.folder()), expected);
}

TEST(DataDir, SpeakersComeFromSpk2uttOrElseAreTheUtterances) {
  const Scratch scratch;
  scratch.write("wav.scp", "a /a.wav\nb /b.wav\n");
  EXPECT_EQ(DataDir::read(scratch.folder()).utterances.at("b").speaker, "b");
  scratch.write("spk2utt", "s a b\n");
  EXPECT_EQ(DataDir::read(scratch.folder()).utterances.at("b").speaker, "s");
}

TEST(DataDir, LooksForAudioInItsFolderAndThenInTheCurrentOne) {
  const Scratch scratch;
  const std::filesystem::path root = std::filesystem::canonical(scratch.folder());
  for (const char* name : {"data/both.wav", "both.wav", "outer.wav"}) scratch.write(name, "");
  scratch.write("data/wav.scp", "a both.wav\nb outer.wav\n");
  const auto before = std::filesystem::current_path();
  std::filesystem::current_path(root);
  const DataDir data = DataDir::read("data");
  std::filesystem::current_path(before);
  EXPECT_EQ(data.recordings.at("a"), root / "data/both.wav");
  EXPECT_EQ(data.recordings.at("b"), root / "outer.wav");
}

TEST(DataDir, ListsAndLeavesOutWhatTheFilesDisagreeOn) {
  const Scratch scratch;
  scratch.write("wav.scp", "good /a.wav\nmute /a.wav\nnobody /a.wav\n");
  scratch.write("text", "good x\nnobody x\nunheard x\n");
  scratch.write("utt2spk", "good s\nmute s\n");
  testing::internal::CaptureStderr();
  const DataDir data = DataDir::read(scratch.folder());
  const std::string log = testing::internal::GetCapturedStderr();
  EXPECT_THAT(utterance_ids(data), testing::ElementsAre("good"));
  for (const char* part : {"text: mute", "utt2spk: nobody", "no audio: unheard"}) {
    EXPECT_THAT(log, testing::HasSubstr(part));
  }
}

TEST(DataDir, NamesTheLineOfAFault) {
  const std::vector<std::array<std::string, 3>> faults{
      {"text", "a x\n\na y\n", "text:3: the key a is already on line 1"},
      {"text", "a caf\xE9\n", "text:1: invalid UTF-8"},
      {"text", "b x\n", "text: it matches no utterance"},
      {"wav.scp", "a\n", "wav.scp:1: expected a key and then a path"},
      {"wav.scp", "", "wav.scp: the file is empty"},
      {"utt2spk", "a John Smith\n", "utt2spk:1: expected an utterance and a speaker"},
      {"utt2dur", "a nan\n", "utt2dur:1: a duration of nan"},
      {"segments", "u a 2 1\n", "segments:1: a segment cannot run from 2 to 1"},
      {"segments", "u a 0,5 1\n", "segments:1: expected a start in seconds, found '0,5'"}};
  for (const auto& [file, contents, message] : faults) {
    const Scratch scratch;
    scratch.write("wav.scp", "a /a.wav\n");
    scratch.write(file, contents);
    const auto read = [&scratch] { DataDir::read(scratch.folder()); };
    EXPECT_THAT(read, FailsWith(message));
  }
}

TEST(DataDir, WritingReplacesAnOlderOne) {
  const Scratch scratch;
  for (const char* name : {"segments", "text", "utt2snr"}) scratch.write(name, "u0 old 0 1\n");
  const DataDir data = one_utterance_each({1});
  data.write(scratch.folder());
  EXPECT_EQ(DataDir::read(scratch.folder()), data);
}

TEST(DataDir, WritesNothingIfAKeyHasABlank) {
  const Scratch scratch;
  DataDir data;
  data.add("a", "John Smith", "/a.wav");
  EXPECT_THAT([&] { data.write(scratch.folder()); }, FailsWith("cannot be a key"));
  EXPECT_TRUE(std::filesystem::is_empty(scratch.folder()));
}

TEST(DataDir, SelectsTheShortestOrAnEvenSpread) {
  const DataDir data = one_utterance_each({5, 1, 4, 9, 2, 8});
  using testing::ElementsAre;
  EXPECT_THAT(utterance_ids(select_utterances(data, {.shortest = 3})),
              ElementsAre("u1", "u2", "u4"));
  EXPECT_THAT(utterance_ids(select_utterances(data, {.spread = 3})), ElementsAre("u1", "u3", "u5"));
  EXPECT_EQ(select_utterances(data, {.spread = 7}), data);
}

TEST(DataDir, NoSplitIntoRunsIsBetterBalanced) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<double> seconds(1 + random.below(8));
    for (double& value : seconds) value = random.below(20);
    const DataDir data = one_utterance_each(seconds);
    const int num_jobs = 1 + random.below(9);
    const std::vector<DataDir> parts = split_by_speaker(data, num_jobs);
    ASSERT_EQ(parts.size(), std::min<std::size_t>(num_jobs, seconds.size()));
    std::vector<std::string> joined;
    double longest = 0;
    for (const DataDir& part : parts) {
      EXPECT_FALSE(part.utterances.empty());
      std::ranges::copy(utterance_ids(part), std::back_inserter(joined));
      longest = std::max(longest, total_duration(part));
    }
    EXPECT_EQ(joined, utterance_ids(data));
    EXPECT_EQ(longest, least_longest_run(seconds, static_cast<int>(parts.size())));
  }
}

}  // namespace
}  // namespace quorum::test
