#include "text/choices.h"

#include <algorithm>

#include "base/text.h"

namespace quorum {

WrittenWord nist_word(std::string_view text) {
  return {.text = std::string(text),
          .optional = text.size() > 2 && text.front() == '(' && text.back() == ')'};
}

std::optional<WrittenWords> parse_choices(std::string_view text) {
  WrittenWords words;
  WrittenWords open;  // The choices that have begun, the innermost last.
  const auto current = [&]() -> WrittenWords& {
    return open.empty() ? words : open.back().alternatives.back();
  };
  while (!(text = trim(text)).empty()) {
    std::size_t length = 1;
    if (text[0] == '{') {
      if (std::ssize(open) == kDeepestChoice) return std::nullopt;
      open.emplace_back().alternatives.emplace_back();
    } else if (text[0] == '}') {
      if (open.empty()) return std::nullopt;
      WrittenWord choice = std::move(open.back());
      open.pop_back();
      current().push_back(std::move(choice));
    } else if (text[0] == '/' && !open.empty()) {
      open.back().alternatives.emplace_back();
    } else {
      const auto ends_word = [&](char c) {
        return is_blank(c) || (!open.empty() && (c == '/' || c == '{' || c == '}'));
      };
      length = std::ranges::find_if(text, ends_word) - text.begin();
      if (text.substr(0, length) != "@") current().push_back(nist_word(text.substr(0, length)));
    }
    text.remove_prefix(length);
  }
  return open.empty() ? std::optional(std::move(words)) : std::nullopt;
}

}  // namespace quorum
