// Tables as spreadsheets and scripts save them.
#pragma once

#include <string>
#include <vector>

namespace quorum {

struct CsvRow {
  int line;
  std::vector<std::string> fields;  ///< Without the blanks around them.
};

/// Reads fields between tabs, commas, semicolons or bars: whichever divides the rows most evenly.
/// A field in double quotes may hold these, line breaks, and `""` for a quote; any other quote is
/// text. Rows with nothing in them are skipped.
std::vector<CsvRow> read_csv(const std::string& name);

}  // namespace quorum
