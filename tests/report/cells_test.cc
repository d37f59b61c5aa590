#include "report/cells.h"

#include "report/outputs_report.h"
#include "support/files.h"

namespace quorum::test {
namespace {

TEST(Cells, TextStaysTextInASpreadsheet) {
  for (const std::string formula : {"=SUM(A1)", "+a", "-1+2", "@x", " =1", "-inf"}) {
    EXPECT_EQ(tsv_cell(formula), "'" + formula);
  }
  for (const std::string plain : {"-6", "+2.5", "rover-a+b", ""}) EXPECT_EQ(tsv_cell(plain), plain);
  EXPECT_EQ(tsv_cell("\"big"), "\"\"\"big\"");
  EXPECT_EQ(tsv_cell("=a\tb"), "\"'=a\tb\"");
}

TEST(Cells, ControlCharactersDoNotReachATerminal) {
  EXPECT_EQ(printable("\x1B[2J \xC2\x9B Šal £"), "?[2J ? Šal £");
  EXPECT_EQ(markdown_cell("a|b\n<i>"), "a\\|b?\\<i\\>");
}

TEST(Cells, SystemsAreNamedByPartsOfTheirPaths) {
  EXPECT_THAT(
      short_system_names({"x/a.ctm", "x/b.ctm", "x/b.srt", "p/text", "q/text", "c/", "d", "d"}),
      ::testing::ElementsAre("a", "b.ctm", "b.srt", "p", "q", "c", "d (7)", "d (8)"));
}

}  // namespace
}  // namespace quorum::test
