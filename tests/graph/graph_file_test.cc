#include "graph/graph_file.h"

#include "base/text.h"
#include "graph/paths.h"

namespace quorum::test {
namespace {

SymbolTable table_of(std::string_view symbols) {
  SymbolTable table;
  for (const std::string_view symbol : split_words(symbols)) table.add(symbol);
  return table;
}

TEST(NamedLabels, AreRenumberedForAnotherTable) {
  const Scratch scratch;
  const std::string file = scratch.path("G.fst");
  write_grammar(file, parse<Graph>("0 1 1 1\n1 2 2 2 0.5\n2 0 4 0\n2\n"),
                table_of("<eps> blue red unused #0"));
  EXPECT_EQ(serialise(read_grammar(file, table_of("<eps> #0 red azure blue"))),
            serialise(parse<Graph>("0 1 4 4\n1 2 2 2 0.5\n2 0 1 0\n2\n")));
  EXPECT_THAT([&] { read_grammar(file, table_of("<eps> #0 red")); }, FailsWith("'blue'"));
}

TEST(NamedLabels, ComeFromTextInEachOfItsLayouts) {
  const Scratch scratch;
  const SymbolTable words = table_of("<eps> 7 blue red");
  const auto read = [&](std::string_view text) {
    return serialise(read_grammar(scratch.write("G.txt", text), words));
  };
  const std::string expected = serialise(parse<Graph>("0 1 3 3 0.5\n1 2 1 1\n1 2 0 0\n2\n"));
  EXPECT_EQ(read("0 1 red red 0.5\n1 2 7 7\n1 2 <eps> <eps>\n2\n"), expected);
  EXPECT_EQ(read("0 1 red 0.5\n1 2 7\n1 2 <epsilon>\n2\n"), expected);
  EXPECT_EQ(read("0 1 red 0.5\n1 2 7 0\n1 2 <eps> 0\n2\n"), expected);
  EXPECT_EQ(read("\r\n0\t1 3 0.5\r\n\r\n1 2 1\r\n1 2 0\r\n\r\n2"), expected);
  EXPECT_THAT([&] { read("0 1 green\n1\n"); }, FailsWith("'green'"));
  EXPECT_THAT([&] { read("0 1 red\n1 2 red red 1\n"); }, FailsWith("G.txt:2"));
  EXPECT_THAT([&] { read("0 1 red\n\n1 2 red x\n"); }, FailsWith("line = 3"));
  EXPECT_THAT([&] { read("\\data\\\n"); }, FailsWith("expected an FST"));
  EXPECT_THAT([&] { read("0 2000000000 red\n"); }, FailsWith("out of range"));
}

TEST(NamedLabels, NeedTheirWholeStampInAKnownVersion) {
  const Scratch scratch;
  write_grammar(scratch.path("G.fst"), parse<Graph>("0 0 1 1\n0\n"), table_of("<eps> red"));
  std::string bytes = read_file(scratch.path("G.fst"));
  const std::size_t version = bytes.find("Labels>") + 7;
  for (std::size_t size = version; size < bytes.size(); ++size) {
    EXPECT_THAT([&] { parse<Graph>(bytes.substr(0, size)); }, FailsWith("truncated"));
  }
  bytes[version] = 2;
  EXPECT_THAT([&] { parse<Graph>(bytes); }, FailsWith("version 2"));
}

}  // namespace
}  // namespace quorum::test
