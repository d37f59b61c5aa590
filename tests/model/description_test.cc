#include "model/description.h"

#include <array>
#include <cstring>

#include "support/files.h"

namespace quorum::test {
namespace {

Manifest two_members() {
  Manifest manifest{
      {.system = "cnc-a+b",
       .families = {{"ml", "f.conf", "p.conf", "tree", "HCLG.fst", "a.mdl", "a.alimdl", "a.mdl",
                     DoubleMatrix(2, 3, {0.1F, -2, 1, 3, 4.5, 0})}},
       .members = {{"a", 0, {"a.mdl"}}, {"b", 0, {"f.mdl", "m.mdl"}, 0.12F, 8.5F, -1}},
       .vote = "cnc",
       .vote_options = {"--weights=1,0.5"}}};
  for (const std::string& file : manifest.description.named_files())
    manifest.files[file] = {5, 4'000'000'000};
  return manifest;
}

Manifest parse_manifest(const std::string& text) {
  return Manifest::read(Input::from_bytes(text, "manifest"));
}

TEST(Manifest, ReadsWhatItWrote) {
  const Manifest read = parse_manifest(two_members().to_text());
  EXPECT_EQ(read.description, two_members().description);
  EXPECT_EQ(read.files, two_members().files);
}

TEST(Manifest, EveryTruncationIsRefused) {
  const std::string text = two_members().to_text();
  for (std::size_t size = 0; size + 1 < text.size(); ++size) {
    EXPECT_THROW(parse_manifest(text.substr(0, size)), Error) << size;
  }
}

TEST(Manifest, FaultsAreNamed) {
  for (const auto& [from, to, complaint] :
       {std::array{"model 1", "model 2", "needs a newer Quorum"},
        {"000 tree", "000 ../tree", "not a path inside"},
        {"000 tree", "000 /tree", "not a path inside"},
        {"tree tree", "tree other", "not among its files"},
        {"b ml", "b plp", "no family 'plp'"},
        {"lm-weight 10", "lm-weight 0", "must be positive"},
        {"adaptation-model a.mdl", "", "has no adaptation-model"},
        {"vote cnc --weights=1,0.5", "", "no vote"}}) {
    std::string text = two_members().to_text();
    text.replace(text.find(from), std::strlen(from), to);
    EXPECT_THAT([&] { parse_manifest(text); }, FailsWith(complaint));
  }
}

}  // namespace
}  // namespace quorum::test
