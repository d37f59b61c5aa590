#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "normalise/normal_word.h"

namespace quorum {

/// Replaces phrases in one pass from the left, taking the longest that matches at each word.
class PhraseRules {
 public:
  using Phrase = std::vector<std::string>;

  /// `from` must not be empty. Returns false, and adds nothing, if it has another replacement.
  bool add(Phrase from, Phrase to);
  /// Adds the rules of a table such as "gonna: going to, per cent: percent, um:".
  void add_table(std::string_view table);

  bool empty() const { return by_first_word_.empty(); }
  NormalWords apply(NormalWords words) const;

 private:
  struct Rule {
    Phrase from, to;
  };

  const Rule* match(const NormalWords& words, std::size_t at) const;

  std::unordered_map<std::string, std::vector<Rule>> by_first_word_;  ///< The longest first.
};

}  // namespace quorum
