#include "base/options.h"

#include "support/files.h"

namespace quorum::test {
namespace {

struct Settings {
  enum class Shape { kRound, kSquare } shape = Shape::kRound;
  bool binary = true;
  int max_active = 7;
  float scale = 0.5F;
  std::vector<PhoneId> phones;

  Arguments parse(std::vector<std::string> words, std::string_view synopsis = "[<a>...]") {
    Options options(std::move(words), {.arguments = synopsis});
    options.add_choice("shape", shape, {"round", "square"}, "-");
    options.add("binary", binary, "-");
    options.add("max-active", max_active, "-", at_least(1));
    options.add("scale", scale, "-", between(0.1, 0.7));
    options.add("phones", phones, "-");
    return options.parse();
  }
};

TEST(Options, AnotherToolsFlagIsNotTakenForHelp) {
  EXPECT_THAT([] { Settings().parse({"-h", "a.ctm", "ctm"}); }, FailsWith("--name=value"));
}

TEST(Options, TakeKaldisSpellings) {
  Settings settings;
  const Arguments args = settings.parse(
      {"--binary=false", "--max_active=3", "-", "--phones=1:5", "--shape=square", "--", "--x"});
  EXPECT_FALSE(settings.binary);
  EXPECT_EQ(settings.max_active, 3);
  EXPECT_EQ(settings.shape, Settings::Shape::kSquare);
  EXPECT_EQ(settings.phones, (std::vector{PhoneId{1}, PhoneId{5}}));
  EXPECT_EQ(args.rest(0), (std::vector<std::string>{"-", "--x"}));
}

TEST(Options, AcceptTheEndsOfARange) {
  EXPECT_NO_THROW(Settings().parse({"--scale=0.1"}));
  EXPECT_NO_THROW(Settings().parse({"--scale=0.7"}));
}

TEST(Options, NameWhatIsWrong) {
  for (const auto& [word, message] : std::vector<std::pair<std::string, std::string>>{
           {"--max-active=0", "--max-active=0: must be at least 1"},
           {"--max-active=1.5", "whole number"},
           {"--max-active", "--max-active=VALUE"},
           {"--scale=nan", "expected a number"},
           {"--shape=oval", "round, square"},
           {"--binary=maybe", "true or false"},
           {"--colour=red", "unknown option --colour"}}) {
    EXPECT_THAT([w = word] { Settings().parse({w}); }, FailsWith(message));
  }
}

TEST(Options, CountArgumentsFromTheSynopsis) {
  EXPECT_EQ(Settings().parse({"a"}, "<in> [<out>]")[1], "");
  EXPECT_THAT([] { Settings().parse({}, "<in> [<out>]"); }, FailsWith("usage"));
  EXPECT_THAT([] { Settings().parse({"a", "b", "c"}, "<in> [<out>]"); }, FailsWith("usage"));
  EXPECT_EQ(Settings().parse({"a", "b", "c"}, "<in>... <out>").size(), 3);
}

TEST(Options, CommandLineOverridesAConfigFile) {
  const Scratch scratch;
  const auto conf = scratch.write("a", "\xEF\xBB\xBF--scale=0.25 # why\r\n\r\n--max-active=2");
  Settings settings;
  settings.parse({"--max-active=9", "--config=" + conf});
  EXPECT_EQ(settings.scale, 0.25F);
  EXPECT_EQ(settings.max_active, 9);

  const auto bad = scratch.write("b", "\nscale=1\n");
  EXPECT_THAT([&] { settings.parse({"--config=" + bad}); }, FailsWith(bad + ":2"));
}

}  // namespace
}  // namespace quorum::test
