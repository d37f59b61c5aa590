#include <fmt/format.h>

#include <set>

#include "base/random.h"
#include "base/text.h"
#include "corpus/csj_tags.h"
#include "corpus/kana.h"
#include "corpus/sdb.h"
#include "support/files.h"

namespace quorum::test {
namespace {

/// Rows are separated by |, in the result too.
std::string untagged(std::string_view text) {
  std::vector<TaggedText> rows;
  for (const std::string_view row : split(text, '|')) rows.push_back({1, row});
  std::string result;
  for (const UntaggedText& row : resolve_csj_tags(rows, "talk")) result += row.text + "|";
  return result.substr(0, result.size() - 1);
}

std::string sdb_row(std::string_view time, std::string_view spelling, std::string_view reading,
                    std::string_view part_of_speech = "名詞", std::string_view plain = "") {
  return fmt::format("1\t1\tA01M0097\t{}:-001-001\t\t{}\t\t\t\t{}\t{}\t{}\r\n", time, spelling,
                     plain, reading, part_of_speech);
}

std::vector<std::string> sdb_units(const std::string& text) {
  std::vector<std::string> lines;
  for (const SdbUnit& unit : read_sdb(Input::from_bytes(text, "talk.sdb"))) {
    lines.push_back(fmt::format("{} {} {}", unit.side, unit.start, unit.end));
    for (const SdbWord& word : unit.words) lines.back() += " " + word.token + "=" + word.katakana;
  }
  return lines;
}

constexpr std::string_view kUnit1 = "0001 00001.000-00002.500 L",
                           kUnit2 = "0002 00002.750-00003.875 L";

TEST(CsjTags, EachKeepsItsSide) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"(F えー)|(D2 的)|(笑 あ)", "えー|的|あ"},
      {"(W ミ;ミズ)ウ(B シブ;ジュー)", "ミズウジュー"},
      {"(? 一,二)|(?)|(? 三)", "一||三"},
      {"(K たち(F えー)ばな;橘)", "橘"},
      {"(W (? ア,イ);(W ウ;エ))オ", "エオ"},
      {"(? (W ア;イ),ウ)", "イ"},
      {"(L あ|(F い)|う)え", "あ|い|うえ"},
      {"(A 二千|五;２００５)", "二千|五"},
      {"(A ロム;ＲＯＭ)|(A ゼロ;０)", "ＲＯＭ|ゼロ"},
      {"ア<H>イ<P:00012.345-00013.000>|<フロア笑>", "アイ|"},
      {"あ)|(A い;う|え", "あ|いう|え"}};
  for (const auto& [text, kept] : cases) EXPECT_EQ(untagged(text), kept) << text;
  EXPECT_THAT([] { untagged(std::string(200, '(')); }, FailsWith("talk:1: over 100 tags"));
}

/// Grows a random tree of tags, and with it the text that it stands for.
void grow_tags(Random& random, int depth, std::string& text, std::string& kept) {
  for (int count = 1 + random.below(3); count > 0; --count) {
    std::string unused;
    const auto kind = depth == 0 ? 0 : random.below(4);
    if (kind == 0) {
      const char* letter = std::array{"あ", "い", "う", "え"}[random.below(4)];
      text += letter;
      kept += letter;
      continue;
    }
    text += std::array{"(F ", "(W ", "(? "}[kind - 1];
    grow_tags(random, depth - 1, text, kind == 2 ? unused : kept);
    if (kind > 1) {
      text += kind == 2 ? "|;" : "<Q>,";
      grow_tags(random, depth - 1, text, kind == 2 ? kept : unused);
    }
    text += random.below(2) == 0 ? ")" : ")|";
  }
}

TEST(CsjTags, NestToAnyDepthAcrossRows) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::string text, kept;
    grow_tags(random, 4, text, kept);
    std::string result = untagged(text);
    std::erase(result, '|');
    ASSERT_EQ(result, kept) << text;
  }
}

TEST(Sdb, WordsCarryTheirPartOfSpeech) {
  const std::string text =
      sdb_row(kUnit1, "言っ", "イッ", "動詞\tワア行五段\t連用形\t\t促音便Ａ\tnote") +
      sdb_row(kUnit1, "(F んーー)", "(F ンーー)", "感動詞") +
      sdb_row(kUnit1, "ジョン・", "ジョン", "名詞\t\t\t固有　名詞２") +
      sdb_row(kUnit2, "<雑音>", "<雑音>", "") +
      "1\t1\tA01M0097\t0003 00004.000-00005.000 L:-001-001\t\t短\n";
  EXPECT_THAT(sdb_units(text),
              ::testing::ElementsAre("L 1000 2500 言っ+動詞/ワア行五段/連用形/促音便=イッ "
                                     "ん+感動詞=ン ジョン+名詞/固有＿名詞=ジョン"));
}

TEST(Sdb, ALatinSpellingJoinsRowsAndANumeralDoesNot) {
  const std::string text = sdb_row(kUnit1, "(A 二千", "ニセン", "名詞", "二千") +
                           sdb_row(kUnit1, "．;２０００．)", "テン", "名詞", "点") +
                           sdb_row(kUnit1, "(A イー", "イー", "記号") +
                           sdb_row(kUnit2, "ユー;ＥＵ)", "ユー") + sdb_row(kUnit2, "で", "(W ダ") +
                           sdb_row(kUnit2, "は", "ー;デワ)");
  EXPECT_THAT(sdb_units(text), ::testing::ElementsAre("L 1000 3875 二千+名詞=ニセン 点+名詞=テン "
                                                      "ＥＵ+名詞=イーユー で+名詞= は+名詞="));
}

TEST(Sdb, ATagBelongsToOneSideOfADialog) {
  const std::string text = sdb_row(kUnit1, "(? あ,い", "ア") +
                           sdb_row("0002 00002.000-00002.200 R", "う", "ウ") +
                           sdb_row("0003 00003.000-00004.000 L", "え)お", "オ");
  EXPECT_THAT(sdb_units(text),
              ::testing::ElementsAre("L 1000 2500 あ+名詞=ア", "R 2000 2200 う+名詞=ウ",
                                     "L 3000 4000 お+名詞=オ"));
}

TEST(Sdb, ShiftJisIsDecodedBeforeItIsParsed) {
  // The second bytes of 表, ソ and 詞 are a backslash, a backslash and 0x8C.
  const std::string row = sdb_row(kUnit1, "(F \x95\x5C)", "\x83\x5C", "\x96\xBC\x8E\x8C");
  EXPECT_THAT(sdb_units(row), ::testing::ElementsAre("L 1000 2500 表+名詞=ソ"));
  EXPECT_THAT([&] { sdb_units(row + "\x95"); }, FailsWith("talk.sdb:2: the text is neither CP932"));
}

TEST(Sdb, BadTimesAreRefusedByLine) {
  for (const char* time : {"0002 00003.000-00002.000 L", "0002 1-2 X", "0002 1-nan L", "0002 L"}) {
    EXPECT_THAT([&] { sdb_units(sdb_row(kUnit1, "あ", "ア") + sdb_row(time, "あ", "ア")); },
                FailsWith("talk.sdb:2: expected times"));
  }
  EXPECT_THAT([] { sdb_units("\r\n"); }, FailsWith("empty"));
}

TEST(Sdb, SegmentsEndAtLongPausesAtTenSecondsAndAtTurns) {
  const std::vector<SdbWord> word{{"あ"}};
  const std::vector<SdbUnit> units{{'L', 0, 1000, word},      {'L', 1500, 10000, {{"××"}}},
                                   {'L', 10200, 15000, word}, {'L', 15200, 16000, word},
                                   {'L', 16501, 17000, word}, {'R', 17000, 18000, word}};
  const std::vector<SdbUnit> segments = join_sdb_units(units);
  std::vector<int> ends;
  ends.reserve(segments.size());
  for (const SdbUnit& segment : segments) ends.push_back(segment.end);
  ASSERT_THAT(ends, ::testing::ElementsAre(15000, 16000, 17000, 18000));
  EXPECT_EQ(segments[0].words, (std::vector<SdbWord>{{"あ"}, {"<sp>"}, {"××"}, {"<sp>"}, {"あ"}}));
  EXPECT_TRUE(segments[0].is_masked());
  EXPECT_FALSE(segments[1].is_masked());
}

TEST(Katakana, BecomesPhones) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"トーキョー", "t o: ky o:"},    {"シンブンヲ", "sh i N b u N o"},
      {"チッチャイ", "ch i q ch a i"}, {"ヴァイオリン", "b a i o r i N"},
      {"ティーフュ", "t i: hy u"},     {"イェスィヅ", "i e sh i z u"},
      {"アーーッー", "a: q"},          {"クヮ", "k u w a"}};
  for (const auto& [kana, phones] : cases) EXPECT_EQ(katakana_to_phones(kana).value_or(""), phones);
  for (const char* kana : {"", "ーア", "カァ", "×", "あ", "a"})
    EXPECT_FALSE(katakana_to_phones(kana)) << kana;
}

TEST(Katakana, UsesTheFortyPhones) {
  std::set<std::string> used;
  const auto letter = [](int i) {
    return fmt::format("\xE3{:c}{:c}", char(0x82 + i / 64), char(0x80 + i % 64));
  };
  for (int i = 0x21; i <= 0x74; ++i) {  // From ァ to ヴ.
    for (const char* rest : {"", "ー", "ュ"}) {
      const std::string phones = katakana_to_phones(letter(i) + rest).value_or("");
      for (const std::string_view phone : split_words(phones)) used.emplace(phone);
    }
  }
  EXPECT_EQ(fmt::to_string(fmt::join(used, " ")),
            "N a a: b by ch d dy e e: f g gy h hy i i: j k ky m my n ny o o: p py q r ry s sh t ts "
            "u u: w y z");
}

}  // namespace
}  // namespace quorum::test
