// Normal forms of text, so that two ways of writing the same speech compare as equal.
#pragma once

#include <string>

#include "base/options.h"
#include "normalise/normal_word.h"
#include "normalise/phrase_rules.h"

namespace quorum {

struct NormaliserOptions {
  /// none, basic, english, or a file of rules.
  std::string rules = "none";

  /// Adds --normalize, and --normalise as its other spelling.
  void register_with(Options& options);
};

/// It may be shared by threads.
class TextNormaliser {
 public:
  /// `rules` is as in NormaliserOptions.
  explicit TextNormaliser(const std::string& rules = "none");

  /// False for `none`, which gives each token back as it is.
  bool changes_text() const { return base_ != Base::kNone || !own_rules_.empty(); }

  /// Give it whole utterances or recordings, since numbers and tags span tokens.
  NormalWords operator()(WrittenTokens written) const;

 private:
  enum class Base { kNone, kBasic, kEnglish };

  bool choose_base(std::string_view name);
  void read_rules(const std::string& path);
  NormalWords by_base(WrittenTokens written) const;

  Base base_ = Base::kNone;
  PhraseRules own_rules_;
};

}  // namespace quorum
