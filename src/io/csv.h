// Tables as spreadsheets and scripts save them.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace quorum {

struct CsvRow {
  int line;
  std::vector<std::string> fields;  ///< Without the blanks around them.
};

/// Whether a field can only be the key of a row, as the name of an existing audio file is.
using CsvKeyTest = std::function<bool(const std::string&)>;

/// Reads fields between tabs, bars, commas or semicolons: whichever gives most rows a key, and then
/// divides them most evenly. A field in double quotes may hold these, `""` for a quote, and line
/// breaks, but never what looks like another row. Any other quote is text. Rows with nothing in
/// them are skipped.
std::vector<CsvRow> read_csv(const std::string& name, const CsvKeyTest& is_key = {});

}  // namespace quorum
