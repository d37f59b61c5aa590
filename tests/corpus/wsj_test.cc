#include "corpus/wsj.h"

#include "support/files.h"

namespace quorum::test {
namespace {

using ::testing::ElementsAre;
using ::testing::Pair;

TEST(Dot, TokensBecomeTheDictionarysWords) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"[lip_smack]", "<NOISE>"},
      {"[loud-breath]", "<NOISE>"},
      {"[<door_slam]", ""},
      {"[door_slam>]", ""},
      {"[tap/]", ""},
      {"[/tap]", ""},
      {".", ""},
      {"~", ""},
      {"~~", ""},
      {"<word>", "WORD"},
      {R"(<Mr\.>)", "MR."},
      {R"(isn\'t)", "ISN'T"},
      {"isn`t", "ISN'T"},
      {R"(\%PERCENT)", "PERCENT"},
      {R"(\.POINT)", "POINT"},
      {R"(\-\-DASH)", "-DASH"},
      {R"(\.PERIOD)", ".PERIOD"},
      {R"(\"DOUBLE\-QUOTE)", "\"DOUBLE-QUOTE"},
      {R"(\:COLON)", ":COLON"},
      {":COLON", ":COLON"},
      {"colon", "COLON"},
      {R"(\!EXCLAMATION\-POINT)", "!EXCLAMATION-POINT"},
      {"!EXCLAMATION-POINT", "!EXCLAMATION-POINT"},
      {"*word*", "WORD"},
      {"m:oney", "MONEY"},
      {"!very", "VERY"},
      {"fl(ow)-", "FL(OW)-"},
      {"\\", ""}};
  for (const auto& [token, word] : cases) EXPECT_EQ(normalise_dot_token(token), word) << token;
}

TEST(Dot, TheIdIsTheLastGroupInBrackets) {
  const std::string text =
      "-(per)iod \\(LEFT-PAREN a (011O0301) \r\n~~ (011o0302)\nno id (here)\nb(011o030a)";
  EXPECT_THAT(read_dot(Input::from_bytes(text, "a.dot")),
              ElementsAre(Pair("011o0301", ElementsAre("-(PER)IOD", "(LEFT-PAREN", "A")),
                          Pair("011o0302", ElementsAre()), Pair("011o030a", ElementsAre("B"))));
}

TEST(WsjIndex, ListsEachIdOnce) {
  const std::string text =
      ";; a/comment\n11_1_1:wsj0/si_tr_s/401/401c0201.wv1\n11_2_1: WSJ0/SI_TR_S/401/401C0201.WV1\n"
      "11_14_1:wsj0/si_et_05/440/440c0201\n";
  EXPECT_THAT(read_wsj_index(Input::from_bytes(text, "a.ndx")),
              ElementsAre("401c0201", "440c0201"));
  EXPECT_THAT([] { read_wsj_index(Input::from_bytes("\nwhat", "a.ndx")); }, FailsWith("a.ndx:2"));
}

TEST(WsjLexicon, TakesAnyReleaseOfCmudict) {
  const std::string text =
      ";;; D\xC9J\xC0\r\n;SEMI-COLON  S EH1\r\nmr.(2) M IH1\r\nD\xC9J\xC0  D EY2\r\n";
  EXPECT_EQ(wsj_lexicon(Input::from_bytes(text, "dict")),
            ";SEMI-COLON S EH1\nMR.(2) M IH1\nDÉJÀ D EY2\n<NOISE> NSN\n");
}

}  // namespace
}  // namespace quorum::test
