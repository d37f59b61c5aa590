#include "normalise/normaliser.h"

#include <filesystem>

#include "io/text_reader.h"
#include "normalise/english.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

constexpr int kRulesVersion = 1;
constexpr std::string_view kArrow = "=>";

}  // namespace

void NormaliserOptions::register_with(Options& options) {
  options.add("normalize", rules,
              "Compare words in a normal form: none; basic (case and punctuation, in any script); "
              "english (also numbers, contractions, spellings, fillers and tags); or a file of "
              "rules.");
  options.add("normalise", rules, "The same as --normalize.");
}

TextNormaliser::TextNormaliser(const std::string& rules) {
  if (choose_base(rules)) return;
  if (std::error_code unreadable; !std::filesystem::exists(rules, unreadable)) {
    fail("--normalize takes none, basic, english or a file of rules, and there is no file '{}'",
         rules);
  }
  read_rules(rules);
}

bool TextNormaliser::choose_base(std::string_view name) {
  if (name != "none" && name != "basic" && name != "english") return false;
  base_ = name == "none" ? Base::kNone : name == "basic" ? Base::kBasic : Base::kEnglish;
  return true;
}

void TextNormaliser::read_rules(const std::string& path) {
  base_ = Base::kBasic;
  for (TextReader reader(path); reader.next();) {
    const std::string_view line = reader.line();
    const auto& words = reader.words();
    if (line.starts_with('#')) continue;
    if (line.starts_with(";;") || line.starts_with("* ")) {
      reader.reject("this looks like a GLM file; compute-wer takes those as --glm");
    }
    if (const std::size_t arrow = line.find(kArrow); arrow != line.npos) {
      const std::string_view left = line.substr(0, arrow);
      const std::string_view right = line.substr(arrow + kArrow.size());
      if (right.find(kArrow) != right.npos) reader.reject("a rule has one '=>', and this has two");
      auto from = texts_of(by_base(split_words(left)));
      if (from.empty()) {
        reader.reject("the rule can never apply: nothing is left of '{}' in normal form",
                      excerpt(trim(left)));
      }
      if (!own_rules_.add(std::move(from), texts_of(by_base(split_words(right))))) {
        reader.reject("an earlier rule gives '{}' another replacement", excerpt(trim(left)));
      }
    } else if (words.size() == 2 && words[0] == "version") {
      if (reader.number<int>(1, "a version") > kRulesVersion) {
        reader.reject("these rules are of version {}, and need a newer Quorum", words[1]);
      }
    } else if (words.size() == 2 && words[0] == "base") {
      if (!own_rules_.empty()) reader.reject("'base' must come before the rules");
      if (!choose_base(words[1])) reader.reject("the base is none, basic or english");
    } else {
      reader.reject("expected 'words => words' or 'base english', found '{}'", excerpt(line));
    }
  }
}

NormalWords TextNormaliser::by_base(WrittenTokens written) const {
  if (base_ == Base::kEnglish) return normal_english(written);
  NormalWords words;
  words.reserve(written.size());
  for (int i = 0; i < std::ssize(written); ++i) {
    if (base_ == Base::kBasic) {
      append_folded(written[i], i, words);
    } else {
      words.push_back({std::string(written[i]), i, i + 1});
    }
  }
  return words;
}

NormalWords TextNormaliser::operator()(WrittenTokens written) const {
  return own_rules_.apply(by_base(written));
}

}  // namespace quorum
