#include "io/csv.h"

#include <map>

#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr std::size_t kLargestCsv = 1 << 29;
constexpr std::string_view kSeparators = "\t,;|";

class CsvParser {
 public:
  CsvParser(std::string_view text, char separator)
      : text_(text), ends_{separator, '\n'}, may_span_lines_(separator != '\t') {}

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

  /// Many lists with tabs quote nothing, so there a quote that is left open is only text.
  std::optional<std::string> quoted_field() {
    std::size_t next = text_.find_first_not_of(' ');
    if (text_[next++] != '"') return std::nullopt;
    std::string field;
    for (; text_[next] != '"' || text_[++next] == '"'; field += text_[next++]) {
      if (next + 1 == text_.size() || (text_[next] == '\n' && !may_span_lines_))
        return std::nullopt;
    }
    next = text_.find_first_not_of(' ', next);
    if (ends_.find(text_[next]) == ends_.npos) return std::nullopt;
    line_ += static_cast<int>(std::ranges::count(field, '\n'));
    text_.remove_prefix(next);
    return field;
  }

  std::string_view text_;  // It ends in a newline, so every search above stops.
  std::string ends_;
  bool may_span_lines_;
  int line_ = 1;
};

/// How many of the first rows share a number of fields, which must be two or more.
int evenness(std::string_view text, char separator) {
  constexpr std::size_t kRowsTried = 50;
  std::map<std::size_t, int> rows_of_width;
  int most = 0;
  for (const CsvRow& row : CsvParser(text, separator).rows(kRowsTried)) {
    if (row.fields.size() > 1) most = std::max(most, ++rows_of_width[row.fields.size()]);
  }
  return most;
}

}  // namespace

std::vector<CsvRow> read_csv(const std::string& name) {
  // TextReader trims its lines, which would lose an empty first field; here it checks the encoding.
  std::string text;
  for (Input input(name); !input.at_end();) {
    text.append(input.read_line()).push_back('\n');
    if (text.size() > kLargestCsv) input.reject("over {} bytes; split the list", kLargestCsv);
  }
  for (TextReader reader(Input::from_bytes(text, name)); reader.next();) continue;
  if (text.ends_with("\x1A\n")) text.erase(text.size() - 2, 1);

  const char separator =
      *std::ranges::max_element(kSeparators, {}, [&](char tried) { return evenness(text, tried); });
  return CsvParser(text, separator).rows();
}

}  // namespace quorum
