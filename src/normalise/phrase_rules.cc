#include "normalise/phrase_rules.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace quorum {

bool PhraseRules::add(Phrase from, Phrase to) {
  QUORUM_ASSERT(!from.empty());
  std::vector<Rule>& rules = by_first_word_[from.front()];
  if (const auto same = std::ranges::find(rules, from, &Rule::from); same != rules.end()) {
    return same->to == to;
  }
  const auto shorter = [&](const Rule& rule) { return rule.from.size() < from.size(); };
  const auto place = std::ranges::find_if(rules, shorter);
  rules.insert(place, {std::move(from), std::move(to)});
  return true;
}

void PhraseRules::add_table(std::string_view table) {
  const auto phrase = [](std::string_view text) {
    const std::vector<std::string_view> words = split_words(text);
    return Phrase(words.begin(), words.end());
  };
  for (const std::string_view entry : split(table, ',')) {
    const std::size_t colon = entry.find(':');
    QUORUM_ASSERT(colon != entry.npos);
    const bool added = add(phrase(entry.substr(0, colon)), phrase(entry.substr(colon + 1)));
    QUORUM_ASSERT(added);
  }
}

const PhraseRules::Rule* PhraseRules::match(const NormalWords& words, std::size_t at) const {
  const auto rules = by_first_word_.find(words[at].text);
  if (rules == by_first_word_.end()) return nullptr;
  for (const Rule& rule : rules->second) {
    std::size_t same = 1;
    while (same < rule.from.size() && continuation(words, at + same) == rule.from[same]) ++same;
    if (same == rule.from.size()) return &rule;
  }
  return nullptr;
}

NormalWords PhraseRules::apply(NormalWords words) const {
  if (empty()) return words;
  NormalWords out;
  out.reserve(words.size());
  for (std::size_t at = 0; at < words.size();) {
    if (const Rule* rule = match(words, at)) {
      append_in_place_of(words[at], words[at + rule->from.size() - 1], rule->to, out);
      at += rule->from.size();
    } else {
      out.push_back(std::move(words[at++]));
    }
  }
  return out;
}

}  // namespace quorum
