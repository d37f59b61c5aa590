#include <filesystem>

#include "base/random.h"
#include "text/files.h"
#include "text/format/cues.h"

namespace quorum::test {
namespace {

using Writing = TranscriptFiles;

/// Three turns of words that look like markup, with times in whole milliseconds.
Transcription awkward_talk(int seed) {
  std::vector<std::string> words = {"<b>", "-->", "\"",     "a\"b",   "&amp;",   "R&D",  "{\\an8}x",
                                    "42",  "(x)", "naïve,", "<unk>",  "end.",    "NOTE", "\\",
                                    "<v",  "A>",  "!",      "WEBVTT", "00:01.0", "-->",  "00:02.0"};
  Random random(seed);
  Transcription talk{.keyless = true};
  TextTrack& track = talk.tracks["talk"] = {"talk"};
  double now = 0;
  for (const char* speaker : {"Ann <Lee>", "bob", "Ann <Lee>"}) {
    if (!track.segments.empty()) random.shuffle(words);
    TextSegment& segment = track.segments.emplace_back(TextSegment{.speaker = speaker});
    for (const std::string& word : words) {
      const double begin = now + (word == "42" ? 2 : 0);
      now = begin + 0.125 * static_cast<double>(word.size());
      segment.words.push_back(
          {word, TimeSpan{begin, now}, 0.25F * static_cast<float>(word.size() % 5)});
    }
    segment.time = {segment.words[0].time.value_or(TimeSpan()).begin, now};
  }
  track.phones = {{"sil", {0, 0.25}}, {"\"a", {0.25, 0.5}}};
  track.duration = now + 1;
  return talk;
}

TEST_F(Writing, EveryFormatGivesTheWordsBack) {
  for (int seed = 0; seed < 4; ++seed) {
    const Transcription talk = awkward_talk(seed);
    const TextTrack& given = talk.tracks.at("talk");
    for (const std::string extension : {"txt", "ctm", "nlp", "srt", "vtt", "TextGrid", "json"}) {
      const std::string name = "talk." + extension;
      const TextTrack read =
          track(name, written(name, talk), {.formats = extension == "txt" ? "text" : "auto"});
      EXPECT_EQ(join_words(read.words()), join_words(given.words())) << name;
      if (extension == "json" || extension == "TextGrid") {
        EXPECT_TRUE(read == given) << name;
      } else if (extension == "nlp" || extension == "vtt") {
        EXPECT_EQ(read.segments[0].speaker, "Ann <Lee>");
      }
    }
  }
}

TEST_F(Writing, SubtitlesKeepToTheLayout) {
  for (int seed = 0; seed < 20; ++seed) {
    const SubtitleLayout layout{10 + 2 * seed, 1 + seed % 3, 1.5 + seed % 5};
    double end = 0;
    for (const Cue& cue : cut_into_cues(awkward_talk(seed).tracks.at("talk"), layout, false)) {
      EXPECT_GE(cue.time.begin, end);
      end = cue.time.end;
      EXPECT_LE(end - cue.time.begin, layout.seconds);
      EXPECT_LE(std::ssize(cue.lines), layout.lines);
      for (const std::string& line : cue.lines) {
        EXPECT_LE(std::ssize(line) - std::ranges::count(line, '\xC3'), layout.line_length);
      }
    }
  }
}

TEST_F(Writing, SubtitlesAreCutAtSentencesAndTheirLinesAreEven) {
  EXPECT_EQ(converted("a.stm",
                      "a 1 ann 0 5.5 The red lamp is on in the old mill by the river today. Nobody "
                      "has come to turn it off again, so it burns all night.\n",
                      "a.vtt"),
            "WEBVTT\n\n00:00:00.000 --> 00:00:02.608\n<v ann>The red lamp is on in the\n"
            "old mill by the river today.\n\n00:00:02.608 --> 00:00:05.500\n"
            "<v ann>Nobody has come to turn it off again,\nso it burns all night.\n\n");
}

TEST_F(Writing, OverlappingAndEmptyWordsMakeAValidTextGrid) {
  const std::string grid =
      converted("a.ctm", "a 1 0 2 red\na 1 1 0 lamp\na 1 1 0 is\na 1 1.5 1 on\n", "a.TextGrid");
  const WrittenWords words = track("a.TextGrid", grid).words();
  EXPECT_EQ(join_words(words), "red lamp is on");
  double end = 0;
  for (const WrittenWord& word : words) {
    const TimeSpan time = word.time.value_or(TimeSpan());
    EXPECT_GE(time.begin, end);
    EXPECT_GT(end = time.end, time.begin);
  }
}

TEST_F(Writing, NoKeyLeavesItsFolder) {
  const Transcription text =
      read_transcription(scratch.write("text", "../up a\n/root b\n.hidden c\n50%2F d\n.. e\n"));
  write_transcription(scratch.path("in/out") + "/", text);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("in")), {}), 1);
  EXPECT_EQ(written("again", read_transcription(scratch.path("in/out"))), written("first", text));
}

TEST_F(Writing, NothingIsWrittenUnlessAllCanBe) {
  const Transcription text = read_transcription(scratch.write("text", "u1 a\nu2 b|c\n"));
  const std::string folder = scratch.path("out") + "/";
  EXPECT_THAT([&] { write_transcription(folder, text, {.format = TranscriptFormat::kNlp}); },
              FailsWith("u2"));
  EXPECT_THAT([&] { written("out.ctm", text); }, FailsWith("needs times"));
  EXPECT_THAT([&] { written("out.nlp", text); }, FailsWith("name a folder"));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 1);
}

}  // namespace
}  // namespace quorum::test
