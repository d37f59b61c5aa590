#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// The blank-separated tokens of a transcript, as someone wrote them.
using WrittenTokens = std::span<const std::string_view>;

/// A word in normal form, which stands for the written tokens from `begin` to before `end`.
/// Along a text, neither bound ever falls. Neighbours may share tokens, as the two words of "$5"
/// do, and a token such as "um" may belong to no word.
struct NormalWord {
  std::string text;
  int begin = 0, end = 0;
  /// Whether a comma, a full stop or the like follows it. No number or phrase reaches across one.
  bool ends_clause = false;
};

using NormalWords = std::vector<NormalWord>;

inline std::vector<std::string> texts_of(NormalWords words) {
  std::vector<std::string> texts;
  texts.reserve(words.size());
  for (NormalWord& word : words) texts.push_back(std::move(word.text));
  return texts;
}

/// A word that takes the place of those from `first` to `last`.
inline NormalWord in_place_of(const NormalWord& first, const NormalWord& last, std::string text) {
  return {std::move(text), first.begin, last.end, last.ends_clause};
}

/// Appends several words in the place of those from `first` to `last`.
template <class Texts>
void append_in_place_of(const NormalWord& first, const NormalWord& last, const Texts& texts,
                        NormalWords& out) {
  for (const auto& text : texts) out.push_back({std::string(text), first.begin, last.end});
  if (!out.empty()) out.back().ends_clause |= last.ends_clause;
}

/// The word at `at` if it goes on the clause of the word before it, and else nothing.
inline std::string_view continuation(const NormalWords& words, std::size_t at) {
  const bool continues = at > 0 && at < words.size() && !words[at - 1].ends_clause;
  return continues ? std::string_view(words[at].text) : std::string_view();
}

}  // namespace quorum
