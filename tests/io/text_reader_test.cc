#include "io/text_reader.h"

#include "io/symbol_table.h"
#include "support/files.h"

namespace quorum::test {
namespace {

std::string words_of(std::string_view bytes) {
  const Scratch scratch;
  std::string seen;
  for (TextReader text(scratch.write("file", bytes)); text.next(); seen += ';') {
    for (const std::string_view word : text.words()) seen += fmt::format("[{}]", word);
  }
  return seen;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(TextReader, EveryWayOfSavingGivesTheSameWords) {
  const std::u16string wide = u"\uFEFFŠal voilà\r\n語 😀\r\n";
  for (const std::string& bytes : {std::string("Šal voilà\n語 😀\n"), std::string("Šal voilà\r語 😀"),
                                   std::string("\xEF\xBB\xBF\n Šal\tvoilà \r\n\r\n語  😀"),
                                   utf16(wide, false), utf16(wide, true)}) {
    EXPECT_EQ(words_of(bytes), "[Šal][voilà];[語][😀];");
  }
}

TEST(TextReader, RefusesOtherEncodingsByLine) {
  EXPECT_THAT([] { words_of("fine\r\n\r\ncaf\xE9\n"); }, FailsWith("file:3: invalid UTF-8"));
  EXPECT_THAT([] { words_of("\xC0\xAF"); }, FailsWith("legacy encoding"));
  EXPECT_THAT([] { words_of(utf16(u"a b\n", false)); }, FailsWith("UTF-16 without"));
}

TEST(SymbolTable, RefusesRepeatsAndUnknownNumbers) {
  const Scratch scratch;
  const SymbolTable table = SymbolTable::read(scratch.write("good", "<eps> 0\nb 3\na 1\n"));
  EXPECT_EQ(table.find("b"), 3);
  EXPECT_EQ(table.spell({WordId{1}, WordId{3}}), "a b");
  EXPECT_THAT([&] { table.symbol(2); }, FailsWith("no symbol 2"));
  EXPECT_THAT([&] { SymbolTable::read(scratch.write("bad", "a 1\na 2\n")); }, FailsWith("bad:2"));
}

}  // namespace
}  // namespace quorum::test
