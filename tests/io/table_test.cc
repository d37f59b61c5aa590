#include "io/table.h"

#include "base/random.h"
#include "io/compressed_matrix.h"
#include "support/files.h"

namespace quorum::test {
namespace {

Matrix noise_matrix(int rows, int cols, Random random) {
  Matrix matrix(rows, cols);
  for (float& value : matrix.values()) value = static_cast<float>(random.normal());
  return matrix;
}

std::map<std::string, Matrix> write_matrices(const std::string& specifier) {
  std::map<std::string, Matrix> table{{"a/1", noise_matrix(3, 2, Random(1))},
                                      {"b", Matrix()},
                                      {"c", noise_matrix(3000, 13, Random(2))},
                                      {"d", noise_matrix(1, 1, Random(3))}};
  TableWriter writer(specifier);
  for (const auto& [key, matrix] : table) writer.write(key, matrix);
  writer.commit();
  return table;
}

TEST(Table, AScriptMayTakeARangeOfRowsAndColumns) {
  const Scratch scratch;
  const std::string file = scratch.write("m[1]", "[ 1 2 3\n4 5 6\n7 8 9 ]\n");
  const auto part = [&](std::string_view range) {
    const std::string script = scratch.write("scp", fmt::format("u {}{}\n", file, range));
    const Matrix matrix = read_table<Matrix>("scp:" + script).at("u");
    return std::vector(matrix.values().begin(), matrix.values().end());
  };
  using ::testing::ElementsAre;
  EXPECT_EQ(part("").size(), 9);
  EXPECT_THAT(part("[1:1]"), ElementsAre(4, 5, 6));
  EXPECT_THAT(part(":0[0:1,1:2]"), ElementsAre(2, 3, 5, 6));
  EXPECT_THAT(part("[:,0:0]"), ElementsAre(1, 4, 7));
  EXPECT_THAT(part("[2:4]"), ElementsAre(7, 8, 9));
  EXPECT_THAT([&] { part("[2:6]"); }, FailsWith("goes past"));
  EXPECT_THAT([&] { part("[0:1,2:3]"); }, FailsWith("goes past"));
  EXPECT_THAT([&] { part("[2:1]"); }, FailsWith("not a range"));
}

TEST(Table, APermissiveArchiveEndsWhereItIsDamaged) {
  const Scratch scratch;
  const std::string file = scratch.write("ark", "a [ 1 ]\nb [ 2 ]\nc [ 3 x ]\nd [ 4 ]\n");
  EXPECT_THAT([&] { read_table<Matrix>("ark:" + file); }, FailsWith("at key c"));
  EXPECT_EQ(read_table<Matrix>("ark,p:" + file).size(), 2);
  TableLookup<Matrix> lookup("ark,p:cat '" + file + "' |");
  EXPECT_FALSE(lookup.find("d"));
  EXPECT_EQ(lookup.at("b")(0, 0), 2);
}

TEST(Table, EveryFormReadsBackExactlyInOrderAndByKey) {
  const Scratch scratch;
  const std::string ark = scratch.path("my ark"), scp = scratch.path("scp"),
                    gz = scratch.path("a.gz");
  for (const auto& [to, from] : std::vector<std::pair<std::string, std::string>>{
           {"ark:" + ark, "ark:" + ark},
           {"ark,t:" + ark, "ark,s,cs:cat '" + ark + "' |"},
           {"ark:|gzip -c >" + gz, "ark:gunzip -c " + gz + "|"},
           {fmt::format("ark,scp:{},{}", ark, scp), "scp:" + scp},
           {fmt::format("ark,t,scp:{},{}", ark, scp), "scp:" + scp}}) {
    const auto table = write_matrices(to);
    EXPECT_TRUE(read_table<Matrix>(from) == table) << from;
    TableLookup<Matrix> lookup(from);
    for (const char* key : {"c", "a/1", "c", "b"})
      EXPECT_TRUE(lookup.at(key) == table.at(key)) << from;
    EXPECT_THROW(lookup.take("cc"), UtteranceError);
    EXPECT_TRUE(lookup.take("d") == table.at("d"));
  }
}

TEST(Table, AnEmptyTranscriptKeepsToItsLine) {
  const Scratch scratch;
  const auto table = read_table<Words>("ark:" + scratch.write("text", "a\r\nb\t1 2 \n\nc"));
  EXPECT_EQ(table,
            (std::map<std::string, Words>{{"a", {}}, {"b", {WordId{1}, WordId{2}}}, {"c", {}}}));
}

TEST(Table, EveryTruncationInsideAValueIsAnError) {
  const Scratch scratch;
  const std::string bytes = "key " + serialise(noise_matrix(2, 2, Random(1)));
  for (std::size_t size = 1; size < bytes.size(); ++size) {
    const std::string path = scratch.write("cut", bytes.substr(0, size));
    EXPECT_THAT([&] { read_table<Matrix>("ark:" + path); }, FailsWith(path)) << size;
  }
}

TEST(Table, AHugeLengthAllocatesNothingHuge) {
  const std::string header("\0BFM \x04\xFF\xFF\xFF\x7F\x04\xFF\xFF\xFF\x7F", 15);
  EXPECT_THAT([&] { parse<Matrix>(header); }, FailsWith("truncated"));
}

TEST(Table, ALookupReportsAPipeThatFailsAfterItsData) {
  TableLookup<Words> lookup("ark:echo a 1; echo b 2; exit 1 |");
  EXPECT_EQ(lookup.take("a"), Words{WordId{1}});
  EXPECT_THAT([&] { lookup.finish(); }, FailsWith("status 1"));
}

TEST(Table, AFileNameIsNotASpecifier) {
  EXPECT_THAT([] { TableReader<Matrix>("feats.ark").next(); }, FailsWith("write ark:feats.ark"));
}

TEST(CompressedMatrix, LosesLittle) {
  for (const int rows : {1, 8, 9, 500}) {
    const Matrix matrix = noise_matrix(rows, 4, Random(rows));
    Output output;
    output.write({"\0B", 2});
    write_compressed_matrix(matrix, output);
    const auto restored = parse<Matrix>(output.bytes());
    ASSERT_EQ(restored.rows(), rows);
    for (int i = 0; i < 4 * rows; ++i) EXPECT_NEAR(restored.values()[i], matrix.values()[i], 0.03);
  }
}

}  // namespace
}  // namespace quorum::test
