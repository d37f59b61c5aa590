#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"
#include "io/input.h"

namespace quorum {

/// The one reader of text that people write. It takes UTF-8 or marked UTF-16, any line ending,
/// and any blanks; it skips empty lines, and refuses other encodings by line.
class TextReader {
 public:
  explicit TextReader(const std::string& name) : TextReader(Input(name)) {}
  explicit TextReader(Input input) : input_(std::move(input)) {}

  /// Moves to the next line that holds anything. The views below last until then.
  bool next();

  std::string_view line() const { return line_; }
  /// Never empty.
  const std::vector<std::string_view>& words() const { return words_; }
  /// The line from word `first` on, with its inner blanks.
  std::string_view rest(int first) const;

  /// Word `i` as a number. `what` names it in the error if it is missing or is not one.
  template <class T>
  T number(int i, std::string_view what) const {
    if (i >= std::ssize(words_)) reject("{} is missing", what);
    const std::optional<T> value = parse_number<T>(words_[i]);
    if (!value) reject("expected {}, found '{}'", what, excerpt(words_[i]));
    return *value;
  }

  const std::string& name() const { return input_.name(); }
  int line_number() const { return line_number_; }

  /// Throws an Error that starts with the file and the line.
  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> format, Args&&... args) const {
    fail("{}:{}: {}", name(), line_number_, fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  Input input_;
  std::string_view pending_;
  std::string_view line_;
  std::vector<std::string_view> words_;
  int line_number_ = 0;
};

}  // namespace quorum
