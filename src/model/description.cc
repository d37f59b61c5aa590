#include "model/description.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr std::string_view kManifestMagic = "quorum-model";
constexpr int kManifestVersion = 1;

struct FamilyField {
  std::string_view key;
  std::string FamilyParts::*path;
  bool required;
};

constexpr std::array kFamilyFields{
    FamilyField{"front-end", &FamilyParts::front_end, true},
    FamilyField{"pipeline", &FamilyParts::pipeline, true},
    FamilyField{"tree", &FamilyParts::tree, true},
    FamilyField{"graph", &FamilyParts::graph, true},
    FamilyField{"model", &FamilyParts::model, true},
    FamilyField{"first-pass-model", &FamilyParts::first_pass_model, false},
    FamilyField{"adaptation-model", &FamilyParts::adaptation_model, false}};

class ManifestParser {
 public:
  explicit ManifestParser(Input input) : text_(std::move(input)) {}

  Manifest parse() {
    if (!text_.next() || key() != kManifestMagic) {
      fail("{}: this is not the manifest of an exported model", text_.name());
    }
    if (const int version = text_.number<int>(1, "a version"); version != kManifestVersion) {
      fail("{}: format version {} needs a newer Quorum; this one reads version {}", text_.name(),
           version, kManifestVersion);
    }
    while (true) {
      if (!text_.next()) fail("{}: the line 'end' is missing; is it truncated?", text_.name());
      if (key() == "end") break;
      if (!(in_family_ ? read_family_line() : read_member_line())) read_outer_line();
    }
    check_whole();
    return std::move(manifest_);
  }

 private:
  std::string_view key() const { return text_.words()[0]; }
  ModelDescription& description() { return manifest_.description; }

  std::string word(int i) const {
    if (i >= std::ssize(text_.words())) text_.reject("'{}' needs more values", excerpt(key()));
    return std::string(text_.words()[i]);
  }

  std::vector<std::string> words_from(int first) const {
    return {text_.words().begin() + first, text_.words().end()};
  }

  float finite(int i) const {
    const auto value = text_.number<float>(i, "a number");
    if (!std::isfinite(value)) text_.reject("expected a finite number");
    return value;
  }

  float positive(int i) const {
    if (finite(i) <= 0) text_.reject("'{}' must be positive", key());
    return finite(i);
  }

  void read_outer_line() {
    if (key() == "system") {
      description().system = word(1);
    } else if (key() == "vote") {
      description().vote = word(1);
      if (word(1) != "rover" && word(1) != "cnc") text_.reject("the vote is rover or cnc");
      description().vote_options = words_from(2);
    } else if (key() == "family") {
      description().families.push_back({.name = word(1)});
      in_family_ = true;
    } else if (key() == "member") {
      const auto& families = description().families;
      const auto family = std::ranges::find(families, word(2), &FamilyParts::name);
      if (family == families.end()) text_.reject("there is no family '{}'", excerpt(word(2)));
      description().members.push_back({word(1), static_cast<int>(family - families.begin())});
      in_family_ = false;
    } else if (key() == "file") {
      const std::string path = word(3);
      const auto parts = split(path, '/');
      if (std::ranges::count(parts, "..") + std::ranges::count(parts, "") > 0) {
        text_.reject("'{}' is not a path inside the folder", excerpt(path));
      }
      manifest_.files[path] = {text_.number<std::int64_t>(1, "a size"),
                               text_.number<std::uint32_t>(2, "a checksum")};
    } else {
      text_.reject("'{}' does not belong here", excerpt(key()));
    }
  }

  bool read_family_line() {
    FamilyParts& family = description().families.back();
    if (key() == "cmvn-prior") {
      const int dim = static_cast<int>(text_.words().size() - 1) / 2;
      if (dim == 0 || text_.words().size() % 2 == 0) text_.reject("expected means, then squares");
      family.cmvn_prior = DoubleMatrix(2, dim + 1);
      family.cmvn_prior(0, dim) = 1;
      for (int i = 0; i < 2 * dim; ++i) family.cmvn_prior(i / dim, i % dim) = finite(i + 1);
      return true;
    }
    const auto* field = std::ranges::find(kFamilyFields, key(), &FamilyField::key);
    if (field != kFamilyFields.end()) family.*field->path = word(1);
    return field != kFamilyFields.end();
  }

  bool read_member_line() {
    if (description().members.empty()) return false;
    MemberParts& member = description().members.back();
    if (key() == "models") {
      member.models = words_from(1);
    } else if (key() == "search-scale") {
      member.search_scale = positive(1);
    } else if (key() == "lm-weight") {
      member.lm_weight = positive(1);
    } else if (key() == "word-penalty") {
      member.word_penalty = finite(1);
    } else {
      return false;
    }
    return true;
  }

  void check_whole() {
    const std::string& name = text_.name();
    const ModelDescription& whole = description();
    if (whole.members.empty()) fail("{}: there is no member", name);
    if (whole.members.size() > 1 && whole.vote.empty()) fail("{}: there is no vote", name);
    for (const FamilyParts& family : whole.families) {
      for (const FamilyField& field : kFamilyFields) {
        const bool adapts = !family.first_pass_model.empty() || !family.adaptation_model.empty();
        if ((field.required || adapts) && (family.*field.path).empty()) {
          fail("{}: the family {} has no {}", name, family.name, field.key);
        }
      }
    }
    for (const MemberParts& member : whole.members) {
      if (member.models.empty()) fail("{}: the member {} has no models", name, member.name);
    }
    for (const std::string& file : whole.named_files()) {
      if (!manifest_.files.contains(file)) fail("{}: {} is not among its files", name, file);
    }
  }

  TextReader text_;
  Manifest manifest_;
  bool in_family_ = false;
};

std::string family_lines(const FamilyParts& family) {
  std::string text = fmt::format("\nfamily {}\n", family.name);
  for (const FamilyField& field : kFamilyFields) {
    const std::string& path = family.*field.path;
    if (!path.empty()) text += fmt::format("  {} {}\n", field.key, path);
  }
  if (family.cmvn_prior.empty()) return text;
  const Matrix prior(family.cmvn_prior);
  const auto row = [&](int r) { return fmt::join(prior.row(r).first(prior.cols() - 1), " "); };
  return text + fmt::format("  cmvn-prior {} {}\n", row(0), row(1));
}

}  // namespace

std::vector<std::string> ModelDescription::named_files() const {
  std::set<std::string> files;
  for (const FamilyParts& family : families) {
    for (const FamilyField& field : kFamilyFields) files.insert(family.*field.path);
  }
  for (const MemberParts& member : members)
    files.insert(member.models.begin(), member.models.end());
  files.erase("");
  return {files.begin(), files.end()};
}

Manifest Manifest::read(Input input) { return ManifestParser(std::move(input)).parse(); }

std::string Manifest::to_text() const {
  std::string text =
      fmt::format("{} {}\nsystem {}\n", kManifestMagic, kManifestVersion, description.system);
  if (!description.vote.empty()) {
    text += fmt::format("vote {} {}\n", description.vote, fmt::join(description.vote_options, " "));
  }
  for (const FamilyParts& family : description.families) text += family_lines(family);
  for (const MemberParts& member : description.members) {
    text += fmt::format("\nmember {} {}\n  models {}\n", member.name,
                        description.families[member.family].name, fmt::join(member.models, " "));
    if (member.search_scale > 0) text += fmt::format("  search-scale {}\n", member.search_scale);
    text +=
        fmt::format("  lm-weight {}\n  word-penalty {}\n", member.lm_weight, member.word_penalty);
  }
  text += "\n";
  for (const auto& [path, digest] : files) {
    text += fmt::format("file {} {} {}\n", digest.size, digest.crc32, path);
  }
  return text + "end\n";
}

}  // namespace quorum
