#include "io/csv.h"

#include <algorithm>
#include <map>

#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr std::size_t kLargestCsv = 1 << 29;
constexpr std::string_view kSeparators = "\t|,;";

class CsvParser {
 public:
  CsvParser(std::string_view text, char separator, const CsvKeyTest& is_key)
      : text_(text), ends_{separator, '\n'}, is_key_(is_key) {}

  std::vector<CsvRow> rows(std::size_t most = SIZE_MAX) {
    std::vector<CsvRow> rows;
    while (!text_.empty() && rows.size() < most) {
      CsvRow row{line_};
      for (bool more = true; more; text_.remove_prefix(1)) {
        row.fields.emplace_back(trim(next_field()));
        more = text_.front() != '\n';
      }
      ++line_;
      if (!std::ranges::all_of(row.fields, &std::string::empty)) rows.push_back(std::move(row));
    }
    return rows;
  }

 private:
  std::string next_field() {
    if (auto field = quoted_field()) return std::move(*field);
    std::string field(text_.substr(0, text_.find_first_of(ends_)));
    text_.remove_prefix(field.size());
    return field;
  }

  /// Whether the line that begins at `first` is a row, and not more of a quoted field.
  bool is_row(std::size_t first) const {
    const std::string_view line = text_.substr(first, text_.find('\n', first) - first);
    const std::vector<std::string_view> fields = split(line, ends_[0]);
    if (ends_[0] == '\t' || (ends_[0] == '|' && fields.size() > 1)) return true;
    return fields.size() > 1 && is_key_ &&
           std::ranges::any_of(fields, [this](std::string_view field) {
             return is_key_(std::string(trim(field)));
           });
  }

  /// Many lists quote nothing, and a quotation in their text may open in one row and close in
  /// another.
  std::optional<std::string> quoted_field() {
    std::size_t next = text_.find_first_not_of(' ');
    if (text_[next++] != '"') return std::nullopt;
    std::string field;
    for (; text_[next] != '"' || text_[++next] == '"'; field += text_[next++]) {
      if (next + 1 == text_.size() || (text_[next] == '\n' && is_row(next + 1))) {
        return std::nullopt;
      }
    }
    next = text_.find_first_not_of(' ', next);
    if (ends_.find(text_[next]) == ends_.npos) return std::nullopt;
    line_ += static_cast<int>(std::ranges::count(field, '\n'));
    text_.remove_prefix(next);
    return field;
  }

  std::string_view text_;  // It ends in a newline, so every search above stops.
  std::string ends_;
  const CsvKeyTest& is_key_;
  int line_ = 1;
};

/// How many of the first rows have a key, and how many share a number of fields. Only rows of two
/// fields or more count.
std::pair<int, int> fitness(std::string_view text, char separator, const CsvKeyTest& is_key) {
  constexpr std::size_t kRowsTried = 50;
  std::map<std::size_t, int> rows_of_width;
  int keyed = 0, even = 0;
  for (const CsvRow& row : CsvParser(text, separator, is_key).rows(kRowsTried)) {
    if (row.fields.size() < 2) continue;
    if (is_key && std::ranges::any_of(row.fields, is_key)) ++keyed;
    even = std::max(even, ++rows_of_width[row.fields.size()]);
  }
  return {keyed, even};
}

}  // namespace

std::vector<CsvRow> read_csv(const std::string& name, const CsvKeyTest& is_key) {
  // TextReader trims its lines, which would lose an empty first field; here it checks the encoding.
  std::string text;
  for (Input input(name); !input.at_end();) {
    text.append(input.read_line()).push_back('\n');
    if (text.size() > kLargestCsv) input.reject("over {} bytes; split the list", kLargestCsv);
  }
  for (TextReader reader(Input::from_bytes(text, name)); reader.next();) continue;
  if (text.ends_with("\x1A\n")) text.erase(text.size() - 2, 1);

  const char separator = *std::ranges::max_element(
      kSeparators, {}, [&](char tried) { return fitness(text, tried, is_key); });
  return CsvParser(text, separator, is_key).rows();
}

}  // namespace quorum
