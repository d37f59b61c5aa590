#include "text/files.h"

namespace quorum::test {
namespace {

using ::testing::ElementsAre;
using Reading = TranscriptFiles;

TEST_F(Reading, CtmAsScliteReadsIt) {
  EXPECT_EQ(converted("a.ctm",
                      ";; comment\nr A 2 1 (uh) -1\nr a 1.23 -0.01 and -1\nr A 1.22 0.07 they -1\n"
                      "r A * * <ALT_BEGIN>\nr A 4 1 lamp\nr A * * <ALT>\nr A * * <ALT_END>\n",
                      "a.trn"),
            "and they (uh) { lamp / @ } (r)\n");
  const WrittenWords words = track("b.ctm", "r 1 0 1 (uh) 0.5\nr 1 1 1 b -6.7\n").words();
  EXPECT_TRUE(words[0].optional);
  EXPECT_EQ(words[0].bare(), "uh");
  EXPECT_FALSE(words[0].confidence) << "scores that are no probabilities are all dropped";
  EXPECT_EQ(track("c.ctm", "r 1 0 1 a 1 lex ann\nr 1 1 1 b 1 lex bob\n").segments[1].speaker,
            "bob");
  EXPECT_THAT([&] { track("d.ctm", "r A * * <ALT_BEGIN>\nr A 0 1 a\n"); }, FailsWith("<ALT_END>"));
}

TEST_F(Reading, StmKeepsLabelsChoicesAndIgnoredStretches) {
  const std::string stm =
      ";; LABEL \"F\" \"Female\" \"Female talkers\"\n"
      "r A ann 0.000 2.000 <O,F> a { b / { c / @ } d } (e) and/or\n"
      "r A gap 2.000 3.000 IGNORE_TIME_SEGMENT_IN_SCORING\nr A ann 3.000 4.000 <> <unk>\n";
  EXPECT_EQ(converted("a.stm", stm, "b.stm"), stm);
  EXPECT_EQ(converted("a.json", converted("a.stm", stm, "b.json"), "c.stm"), stm);
  const TextTrack read = track("a.stm", stm);
  EXPECT_THAT(read.segments[0].labels, ElementsAre("O", "F"));
  EXPECT_TRUE(read.segments[1].ignored);
  EXPECT_TRUE(track("b.stm", "r A s 0 1 IgnoreTimeSegmentInScoring\n").segments[0].ignored);
  EXPECT_EQ(join_words(read.words()), "a b (e) and/or <unk>");
  EXPECT_EQ(converted("a.trn", "{a/b c} {breath(u-1 -42)\n", "a.txt"), "u-1 {a/b c} {breath\n");
  EXPECT_EQ(converted("a.trn", "{a/b c /} d (u-1)\n", "b.trn"), "{ a / b c / @ } d (u-1)\n");
}

TEST_F(Reading, NlpKeepsPunctuationAndTurns) {
  const TextTrack read = track(
      "a.nlp", "token|speaker|ts|endTs|punctuation|case|tags\nUp|1|1|1.5|,||\n5|2|||%.||[]\n");
  EXPECT_EQ(join_words(read.words()), "Up, 5%.");
  EXPECT_EQ(read.segments[0].words[0].time, (TimeSpan{1, 1.5}));
  EXPECT_EQ(read.segments[1].speaker, "2");
  EXPECT_THAT([&] { track("b.nlp", "token|speaker|ts\na|1\n"); }, FailsWith("b.nlp:2"));
}

TEST_F(Reading, SubtitlesLoseTheirMarkupAndKeepTheirWords) {
  const TextTrack srt =
      track("a.srt",
            "1\r\n00:00:01,500 --> 00:00:02,000\r\n{\\an8}<i>In</i> <unk>\r\n1984\r\n"
            "\r\n2\r\n01:00:00,000 --> 01:00:01,000 X1:2\r\na --> b\r\n");
  EXPECT_EQ(join_words(srt.words()), "In <unk> 1984 a --> b");
  EXPECT_EQ(srt.segments[1].time, (TimeSpan{3600, 3601}));
  const TextTrack vtt = track("a.vtt",
                              "WEBVTT - talk\nKind: captions\n\nNOTE not\nspoken\n\nintro\n"
                              "00:01.000 --> 00:02.000 align:start\n<v.loud Ann Lee>R&amp;D</v>\n"
                              "<v Bob>yes\n");
  EXPECT_EQ(join_words(vtt.words()), "R&D yes");
  EXPECT_EQ(vtt.segments[0].speaker, "Ann Lee");
  EXPECT_EQ(vtt.segments[1].speaker, "Bob");
  EXPECT_THAT([&] { track("b.srt", "1\n00:00:01,000 --> 00:00:02,000\na\n\n2\n00:00:0x\nb\n"); },
              FailsWith("b.srt:6"));
}

TEST_F(Reading, RepeatedCaptionsAreReadOnce) {
  EXPECT_THAT(
      keyed({{"a.vtt",
              "WEBVTT\n\n00:00.000 --> 00:01.000\n \nred<00:00:00.500><c> lamp</c>\n\n"
              "00:01.000 --> 00:01.010\nred lamp\n \n\n00:01.010 --> 00:02.000\nred lamp\n"
              "is<00:00:01.500><c> on</c>\n"},
             {"b.srt",
              "1\n00:00:00,000 --> 00:00:01,000\n<u>red</u> lamp\n\n"
              "2\n00:00:01,000 --> 00:00:02,000\nred <u>lamp</u>\n"},
             {"c.txt", "[00:00.000 --> 00:01.000]  red\n[00:01.000 --> 00:02.000]  lamp\n"}}),
      ElementsAre("a: red lamp is on", "a: red lamp", "a: red lamp"));
}

TEST_F(Reading, ShortTextGridAndTheChoiceOfTiers) {
  const std::string grid =
      "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n0\n9\n<exists>\n3\n"
      "\"IntervalTier\"\n\"Ann\"\n0\n9\n2\n0\n2\n\"\"\n2\n9 ! 7 \"x\"\n\"say \"\"a\n b\"\"\"\n"
      "\"TextTier\"\n\"bell\"\n0\n9\n1\n4\n\"ding\"\n"
      "\"IntervalTier\"\n\"Bob\"\n0\n9\n1\n0\n9\n\"hi there\"\n";
  EXPECT_THAT([&] { track("a.TextGrid", grid); }, FailsWith("--tier"));
  const TextTrack read = track("a.TextGrid", grid, {.tier = "Ann,Bob"});
  EXPECT_EQ(join_words(read.words()), "hi there say \"a b\"");
  EXPECT_EQ(read.segments[1].speaker, "Ann");
  EXPECT_EQ(read.segments[1].time, (TimeSpan{2, 9}));
  EXPECT_THAT([&] { track("a.TextGrid", grid.substr(0, 120)); }, FailsWith("truncated"));
}

TEST_F(Reading, JsonOfWhisperAndItsRelatives) {
  const std::string expected = "a 1 0.000 1.000 It's 0.500\na 1 1.000 1.000 3.5. 0.250\n";
  EXPECT_EQ(converted("a.json", R"({"text": " It's 3.5.", "segments": [{"start": 0, "end": 2,
      "text": " It's 3.5.", "tokens": [1, 2], "avg_logprob": NaN, "words": [
      {"word": " It's", "start": 0, "end": 1, "probability": 0.5},
      {"word": " 3", "start": 1, "end": 1.5, "probability": 0.25},
      {"word": ".5.", "start": 1.5, "end": 2, "probability": 1}]}]})",
                      "a.ctm"),
            expected);
  EXPECT_EQ(converted("a.wav.json", R"({"transcription": [{"offsets": {"from": 0, "to": 2500},
      "text": " It's 3.5.", "tokens": [{"text": "[_BEG_]", "p": 0},
      {"text": " It", "offsets": {"from": 0, "to": 500}, "p": 0.5},
      {"text": "'s", "offsets": {"from": 500, "to": 1000}, "p": 1},
      {"text": " 3.5", "offsets": {"from": 1000, "to": 2000}, "p": 0.25},
      {"text": ".", "offsets": {"from": 2000, "to": 2500}, "p": 0.1}, {"text": "[_TT_9]"}]}]})",
                      "a.ctm"),
            expected);
  EXPECT_EQ(converted("a.json", R"({"partial": "it"} {"text": ""}
      {"result": [{"conf": 0.5, "start": 0, "end": 1, "word": "It's"}], "text": "It's"}
      {"result": [{"conf": 0.25, "start": 1, "end": 2, "word": "3.5."}], "text": "3.5."})",
                      "a.ctm"),
            expected);
  EXPECT_EQ(converted("a.json", R"({"text": " a b", "chunks": [{"text": " a", "timestamp": [0, 1]},
      {"text": " b", "timestamp": [1, null]}]})",
                      "a.ctm"),
            "a 1 0.000 1.000 a\na 1 1.000 0.000 b\n");
  const std::string cut =
      "{\"transcription\": [{\"text\": \" é\", \"tokens\": [{\"text\": \" \xC3\"},"
      "{\"text\": \"\xA9\"}]}]}";
  EXPECT_EQ(join_words(track("a.json", cut).words()), "é");
  EXPECT_THAT([&] { track("a.json", R"({"results": {}})"); }, FailsWith("Whisper"));
  EXPECT_THAT([&] { track("a.json", R"({"text": "a")"); }, FailsWith("truncated"));
  EXPECT_THAT([&] { track("a.json", std::string(1000, '[')); }, FailsWith("nested"));
}

TEST_F(Reading, NemoManifests) {
  const std::string manifest =
      R"({"audio_filepath": "/d/ann/1.wav", "offset": 2, "text": "c", "pred_text": "C", "duration": 1}
         {"audio_filepath": "/d/bob/1.wav", "text": "b", "pred_text": "B"}
         {"audio_filepath": "/d/ann/1.wav", "text": "a", "pred_text": "A", "duration": 1})";
  EXPECT_THAT(keyed({{"a.json", manifest}, {"b.json", manifest}}, {.formats = "nemo-text,auto"}),
              ElementsAre("ann-1: a c; bob-1: b", "ann-1: A C; bob-1: B"));
}

TEST_F(Reading, ProseLosesColourCodesAndNoBreakSpaces) {
  EXPECT_THAT(keyed({{"a.txt", "\x1B[38;5;71mThe\x1B[0m red\u00A0lamp"}}),
              ElementsAre("a: The red lamp"));
  EXPECT_THAT(keyed({{"a.txt", "u1 red\u00A0lamp"}}), ElementsAre("u1: red\u00A0lamp"));
}

TEST_F(Reading, LegacyEncodingsOnlyWhenNamed) {
  EXPECT_THAT([&] { track("a.ctm", "r 1 0 1 caf\xE9\n"); }, FailsWith("invalid UTF-8"));
  EXPECT_EQ(track("a.ctm", "r 1 0 1 caf\xE9\n", {.encoding = "ISO-8859-1"}).words()[0].text,
            "café");
}

}  // namespace
}  // namespace quorum::test
