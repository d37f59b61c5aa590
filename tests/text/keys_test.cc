#include "text/files.h"

namespace quorum::test {
namespace {

using ::testing::ElementsAre;
using Keys = TranscriptFiles;

TEST_F(Keys, TheContentTellsTheFormat) {
  using enum TranscriptFormat;
  const std::vector<std::pair<std::string, TranscriptFormat>> cases = {
      {"u1 <b> (x)\nu2 hello (y)\n", kKaldi},
      {"u1 1 2 3 4\nu2 4 3 2 1 0\n", kKaldi},
      {"u1 costs 1.5 2.5 dollars\n", kKaldi},
      {"ann-hello hello\nann-the the\n", kKaldi},
      {"yes yes\nno no\n", kKaldi},
      {"meeting the meeting is over\n", kKaldi},
      {"1 red\n2 blue\n", kKaldi},
      {"blue blue mill\ngo go on\nred red lamp\nstop stop it\n", kKaldi},
      {"Hello. How are you?\nFine.\n", kPlain},
      {"the cat sat\n", kPlain},
      {"Rain fell.\nNobody came.\n", kPlain},
      {"red lamp\nred mill\n", kPlain},
      {"u1 1 0.1 0.3 5 0.9\n", kCtm},
      {"u 1 0 1 a\nu 1 1 1 b\n", kCtm},
      {"call A ann 0.0 2.0 red lamp\n", kStm},
      {"call 1 7 0.0 2.0 red lamp\n", kStm},
      {"red lamp (ann-1)\n(ann-2)\n", kTrn},
      {"1 2 3 (ann-1)\n4 5 (ann-2)\n", kTrn},
      {"1\n00:00:01,000 --> 00:00:02,000\nred\n", kSrt},
      {"WEBVTT\n", kVtt},
      {"token|speaker\nred|1\n", kNlp},
      {"[\n {\"text\": \"red\"}]", kJson}};
  for (const auto& [text, format] : cases) {
    EXPECT_EQ(format_name(read_transcription(scratch.write("a.txt", text)).format),
              format_name(format))
        << text;
  }
}

TEST_F(Keys, WhatIsAmbiguousOrUnreadIsRefusedByName) {
  EXPECT_THAT([&] { keyed({{"a", "u1 red (v1)\nu2 blue (v2)\n"}}); }, FailsWith("trn"));
  EXPECT_THAT([&] { keyed({{"a", "start\tend\ttext\n0\t9\tred\n"}}); }, FailsWith("TSV"));
  EXPECT_THAT([&] { keyed({{"a", "u1 red\nu1 blue\n"}}); }, FailsWith("also on line 1"));
  EXPECT_THAT(
      [&] {
        keyed({{"ref", "u1 red\nu2 blue\n"}, {"hyp", "red\nblue\n"}});
      },
      FailsWith("read as plain text"));
}

TEST_F(Keys, OtherInputsShowWhetherLinesHaveKeys) {
  const std::string json = R"({"text": "red lamp"})";
  EXPECT_THAT(keyed({{"ref", "talk red lamp"}, {"talk.json", json}}),
              ElementsAre("talk: red lamp", "talk: red lamp"));
  EXPECT_THAT(keyed({{"ref", "red lamp"}, {"talk.json", json}}),
              ElementsAre("ref: red lamp", "ref: red lamp"));
  EXPECT_THAT(keyed({{"ref", "Q3 sales rose"}, {"talk.json", R"({"text": "Q3 sales"})"}}),
              ElementsAre("ref: Q3 sales rose", "ref: Q3 sales"));
  EXPECT_THAT(keyed({{"ref", "red lamp"}, {"hyp", "read lamp"}}),
              ElementsAre("ref: red lamp", "ref: read lamp"));
  EXPECT_THAT(keyed({{"ref", "ann red\nbob blue"}, {"hyp", "bob blew"}}),
              ElementsAre("ann: red; bob: blue", "bob: blew"));
  EXPECT_THAT(keyed({{"a", "red lamp"}}, {.known_keys = {"a"}}), ElementsAre("a: red lamp"));
  EXPECT_THAT(keyed({{"ref", "ann red\nbob blue"}}, {.formats = "text"}),
              ElementsAre("ref: ann red bob blue"));
}

TEST_F(Keys, AFolderIsKeyedByItsFiles) {
  EXPECT_THAT(keyed({{"f/my talk.txt", "red lamp"},
                     {"f/b.wav.json", R"({"text": "blue"})"},
                     {"f/b.txt", "blue"},
                     {"f/c.ctm", "audio 1 0 1 mill"},
                     {"f/d.txt", ""},
                     {"f/._d.txt", "hidden"},
                     {"ref.trn", "blue (B)\n"}}),
              ElementsAre("b: blue; c: mill; d: ; my_talk: red lamp", "b: blue"));
  EXPECT_THAT(
      [&] {
        keyed({{"g/a.txt", "red"}, {"g/a.ctm", "a 1 0 1 blue"}});
      },
      FailsWith("differ"));
  EXPECT_THAT(keyed({{"g/a.txt", "red"}}, {.formats = "ctm"}), ElementsAre("a: blue"));
}

TEST_F(Keys, AWordNeverChangesSide) {
  const std::string left = "call A 1 1 hello\n", right = "call B 0 1 hi\n";
  EXPECT_THAT(keyed({{"a.ctm", left}, {"b.ctm", "call 1 0 1 hi"}}),
              ElementsAre("call: hello", "call: hi"));
  EXPECT_THAT(keyed({{"a.ctm", left}, {"b.ctm", right}}),
              ElementsAre("call-A: hello", "call-B: hi"));
  EXPECT_THAT(keyed({{"a.ctm", left + right}, {"b.ctm", "call 2 0 1 high"}}),
              ElementsAre("call-A: hello; call-B: hi", "call-B: high"));
  EXPECT_THAT(keyed({{"ref", "call-A hello\ncall-B"}, {"a.ctm", left}}),
              ElementsAre("call-A: hello; call-B: ", "call-A: hello"));
  const Files mixed = {{"a.ctm", left + right}, {"b.txt", "Hi, hello."}};
  EXPECT_THAT([&] { keyed(mixed); }, FailsWith("--merge-channels"));
  EXPECT_THAT(keyed(mixed, {.merge_channels = true}),
              ElementsAre("call: hi hello", "call: Hi, hello."));
}

}  // namespace
}  // namespace quorum::test
