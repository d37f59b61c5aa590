#include <cstdlib>
#include <filesystem>

#include "base/random.h"
#include "io/input.h"
#include "io/output.h"
#include "support/files.h"

namespace quorum::test {
namespace {

/// Long and varied enough to fill buffers, and to make LZW widen its codes and clear its table.
std::string long_text() {
  Random random(1);
  std::string text;
  for (int i = 0; i < 200'000; ++i)
    text += fmt::format("{} ", random.below(i < 100'000 ? 50 : 1 << 20));
  return text + std::string(1000, 'a');
}

TEST(Streams, GzipAgreesWithTheGzipProgram) {
  const Scratch scratch;
  const std::string text = long_text();
  write_text(scratch.path("ours.gz"), text);
  EXPECT_TRUE(Input("gzip -dc <" + scratch.path("ours.gz") + " |").read_to_end() == text);
  write_text("| gzip >" + scratch.path("theirs"), text);
  EXPECT_TRUE(Input(scratch.path("theirs")).read_to_end() == text);
  EXPECT_TRUE(Input("cat " + scratch.folder() + "/* |").read_to_end() == text + text);
}

TEST(Streams, ReadUnixCompress) {
  if (std::system("command -v compress >/dev/null") != 0) GTEST_SKIP() << "needs ncompress";
  const Scratch scratch;
  const std::string text = long_text();
  for (const int bits : {12, 16}) {
    write_text(fmt::format("| compress -b{} >{}", bits, scratch.path("a.z")), text);
    EXPECT_TRUE(Input(scratch.path("a.z")).read_to_end() == text) << bits;
  }
}

TEST(Streams, GzipMayBePaddedWithZeros) {
  const Scratch scratch;
  write_text(scratch.path("a.gz"), "words");
  const std::string padded = read_file(scratch.path("a.gz")) + std::string(70000, '\0');
  EXPECT_EQ(Input(scratch.write("padded.gz", padded)).read_to_end(), "words");
  const std::string spoiled = scratch.write("spoiled.gz", padded + "more");
  EXPECT_THAT([&] { Input(spoiled).read_to_end(); }, FailsWith("damaged"));
}

TEST(Streams, TruncatedGzipIsAnError) {
  const Scratch scratch;
  const std::string path = scratch.path("a.gz");
  write_text(path, long_text());
  std::filesystem::resize_file(path, std::filesystem::file_size(path) - 3);
  EXPECT_THAT([&] { Input(path).read_to_end(); }, FailsWith("a.gz: the gzip data is truncated"));
}

TEST(Streams, FailingCommandsAreNamed) {
  EXPECT_THAT([] { Input("echo some; exit 3 |").read_to_end(); },
              FailsWith("exit 3 |': the command failed with status 3"));
  EXPECT_THAT([] { Input("false | cat |").read_to_end(); }, FailsWith("failed"));
  EXPECT_THAT([] { write_text("| cat >/dev/null; exit 4", "some"); }, FailsWith("status 4"));
}

TEST(Streams, AFullDiskIsAnError) {
  EXPECT_THAT([] { write_text("/dev/full", "some"); }, FailsWith("No space left"));
}

TEST(Streams, NothingChangesWithoutACommit) {
  const Scratch scratch;
  const std::string path = scratch.write("it's $(a) file", "old");
  Output(path).write(long_text());
  EXPECT_EQ(read_file(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 1);
  write_text(path, "new");
  EXPECT_EQ(Input(path).read_to_end(), "new");
}

}  // namespace
}  // namespace quorum::test
