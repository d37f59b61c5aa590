#include "graph/lexicon.h"
#include "support/files.h"

namespace quorum::test {
namespace {

/// Like "a=0.5:ah b=1:b,iy".
std::string lexicon_in(std::string_view text) {
  const Scratch scratch;
  std::string shown;
  for (const LexiconEntry& entry : read_lexicon(scratch.write("lexicon", text))) {
    shown += fmt::format("{}{}={}", shown.empty() ? "" : " ", entry.word, entry.probability);
    for (const std::string& phone : entry.phones) {
      shown += (&phone == entry.phones.data() ? ":" : ",") + phone;
    }
  }
  return shown;
}

TEST(LexiconLayouts, GiveTheSameEntries) {
  for (const char* text : {
           "a ah\nbe b iy\n",
           "a\tah\nbe b\tiy\nbe\tb\tiy\n",
           "a,ah\nbe,b iy\n",
           "a, ah\nbe , b iy\n",
           "Word,Pronunciation\r\na,ah,\r\nbe,b,iy\r\n",
           "\"a\";\"ah\"\n\"be\";\"b iy\"\n",
           "\"a\"\t\"ah\"\n\"be\"\t\"1,0\"\t\"b iy\"\n",
           "sep=;\na;1,0;ah\n;;\nbe;1,0;b iy\n",
           "# made today\na ah\n#\nbe b iy\n",
           "a|ah\nbe|b iy\n",
           "a [A] ah sp\nbe [BE IT] 1.0 b iy sp\n</s> [] sil\n",
           "a [] ah\nbe [b iy]\n",
           "a ah\nbe /b iy/\n",
           "a\t1\t0.0\t0.0\t0.0\tah\nbe\t1.0\t0.12\t1.0\t1.05\tb iy\n",
           "a 1 0 1 1 ah\nbe 1 0 1 1 b iy\n",
           "a\tah\nbe\t1\tb iy\n",
       }) {
    EXPECT_EQ(lexicon_in(text), "a=1:ah be=1:b,iy") << text;
  }
}

TEST(LexiconLayouts, MayHaveProbabilitiesOnSomeLines) {
  EXPECT_EQ(lexicon_in("a ah\na 1e-2 ey\nb 1 b\nc\t0.5\t0.1\t2\t1\ts\n"),
            "a=1:ah a=0.01:ey b=1:b c=0.5:s");
}

TEST(LexiconLayouts, KeepPhonesAndWordsThatOnlyLookLikeOtherThings) {
  EXPECT_EQ(lexicon_in("a 1 2\nb 2 1 3 4 5\nc 0.5 1 2 3 4\n"),
            "a=1:1,2 b=1:2,1,3,4,5 c=0.5:1,2,3,4");
  EXPECT_EQ(lexicon_in("# h\n\"QUOTE\th\n"), "\"QUOTE=1:h #=1:h");
  EXPECT_EQ(lexicon_in("[noise] [noise]\n"), "[noise]=1:[noise]");
  EXPECT_EQ(lexicon_in(",COMMA k\n1,000 th\n"), ",COMMA=1:k 1,000=1:th");
  EXPECT_EQ(lexicon_in("ab a | b c d\nba b . a\n"), "ab=1:a,|,b,c,d ba=1:b,.,a");
}

TEST(LexiconLayouts, JoinTheHalvesOfAWord) {
  EXPECT_EQ(lexicon_in("a\ta\nvitamin a\t0.5\tv a\n"), "a=1:a vitamin_a=0.5:v,a");
  EXPECT_EQ(lexicon_in("a,a\nNew York,n y\nb,b\n"), "New_York=1:n,y a=1:a b=1:b");
}

TEST(LexiconLayouts, NeverTurnANumberIntoAPhone) {
  EXPECT_THAT([] { lexicon_in("a ah\nb 0.5 0.2 b\n"); }, FailsWith("lexicon:2: 0.2 cannot be"));
  EXPECT_THAT([] { lexicon_in("a -2.5 ah\n"); }, FailsWith("above 0 and up to 1"));
  EXPECT_THAT([] { lexicon_in("a 0.5\n"); }, FailsWith("no phones"));
}

}  // namespace
}  // namespace quorum::test
