// What can be told from one line of a lexicon, or one field of it. Only lexicon_text.cc needs
// these.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"

namespace quorum::lexicon_layout {

inline constexpr std::size_t kNowhere = std::string_view::npos;

inline bool is_decimal_digit(char c) { return c >= '0' && c <= '9'; }

/// `READ(2)` is a second pronunciation of `READ`, but `(2)` and `f(x)` are words.
inline std::string without_variant_number(const std::string& word) {
  const std::size_t open = word.rfind('(');
  const bool numbered = open != kNowhere && open > 0 && word.ends_with(')') &&
                        parse_number<unsigned>(word.substr(open + 1, word.size() - open - 2));
  return numbered ? word.substr(0, open) : word;
}

inline bool is_whole_number(std::string_view field) {
  return parse_number<unsigned>(field).has_value();
}

/// With a decimal point or a decimal comma.
inline std::optional<float> parse_figure(std::string_view field) {
  if (std::ranges::none_of(field, is_decimal_digit)) return std::nullopt;
  std::string pointed(field);
  std::ranges::replace(pointed, ',', '.');
  return parse_number<double>(pointed);
}

/// A phone may be called `1`, but not `0.5` or `1e-3`.
inline bool is_fraction(std::string_view field) {
  return field.find_first_of(".,-") != kNowhere && parse_figure(field);
}

inline bool is_figure(std::string_view field) {
  return is_whole_number(field) || is_fraction(field);
}

/// Where `separator` ends the word, which may be quoted. Not in `,COMMA` or `1,000`.
inline std::size_t end_of_cell(std::string_view line, char separator) {
  const std::size_t quote = line.starts_with('"') ? line.find(std::string{'"', separator}, 1) : 0;
  const std::size_t end = line.find(separator, quote == kNowhere ? 1 : quote + 1);
  if (end == kNowhere || end + 1 == line.size()) return kNowhere;
  const std::string_view next = line.substr(end + 1, 3);
  const bool in_number = is_decimal_digit(line[end - 1]) && next.size() == 3 &&
                         std::ranges::all_of(next, is_decimal_digit);
  return in_number ? kNowhere : end;
}

/// A spreadsheet's row as `word<tab>phones`, without its quotes.
inline std::string with_tabs(const std::string& row, char separator) {
  const std::size_t end = end_of_cell(row, separator);
  if (end == kNowhere) return row;
  std::string word(trim(row.substr(0, end))), rest(trim(row.substr(end + 1)));
  if (word.size() > 2 && word.front() == '"' && word.back() == '"') {
    word = word.substr(1, word.size() - 2);
    for (std::size_t i = 0; (i = word.find("\"\"", i)) != kNowhere; ++i) word.erase(i, 1);
  }
  if (rest.ends_with('"')) std::erase(rest, '"');
  // Without spaces the cells are single phones. With them, they are columns.
  std::ranges::replace(rest, separator, rest.find(' ') == kNowhere ? ' ' : '\t');
  return word + '\t' + rest;
}

/// The cells after a line's first tab that hold neither figures, an output symbol nor a comment.
inline std::vector<std::string_view> phone_cells(std::string_view line) {
  std::vector<std::string_view> cells = split(line, '\t');
  cells.erase(cells.begin());
  std::erase_if(cells, [](std::string_view cell) {
    cell = trim(cell);
    return cell.empty() || is_figure(cell) || cell[0] == '[' || cell[0] == '#';
  });
  return cells;
}

/// How many fields come before the line's tab, if they can all be parts of its word; or else 1.
inline std::size_t parts_before_tab(std::string_view text) {
  const std::size_t tab = text.find('\t');
  if (tab == kNowhere) return 1;
  const std::vector<std::string_view> parts = split_words(text.substr(0, tab));
  const bool is_other = parts.size() > 1 && (is_fraction(parts[1]) || parts[1].starts_with('['));
  return is_other || trim(text.substr(tab)).starts_with('#') ? 1 : parts.size();
}

/// Drops HTK's `[OUTPUT]`, and the marks around `[f o]` or `/f o/`. A lone `[noise]` is a phone.
inline void drop_brackets(std::vector<std::string>& fields) {
  if (fields.size() < 2) return;
  const char open = fields[0][0];
  const auto last = std::ranges::find_if(fields, [&](const std::string& field) {
    return field.ends_with(open == '[' ? ']' : '/') && (&field != fields.data() || open == '[');
  });
  if ((open != '[' && open != '/') || last == fields.end()) return;
  if (last + 1 == fields.end()) {
    fields.front().erase(0, 1);
    fields.back().pop_back();
    std::erase(fields, "");
  } else if (open == '[') {
    fields.erase(fields.begin(), last + 1);
  }
}

}  // namespace quorum::lexicon_layout
