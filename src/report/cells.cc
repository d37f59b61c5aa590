#include "report/cells.h"

#include <fmt/core.h>

#include <cmath>

#include "base/text.h"

namespace quorum {

std::string tsv_cell(std::string_view text) {
  const bool is_formula = trim(text).find_first_of("=+-@") == 0 &&
                          !std::isfinite(parse_number<double>(text).value_or(NAN));
  std::string cell = is_formula ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of("\"\t\r\n") == cell.npos ? cell : '"' + cell + '"';
}

std::string markdown_cell(std::string_view text) {
  std::string cell;
  for (const char c : printable(text)) {
    if (std::string_view("\\`*[]<>|&").find(c) != std::string_view::npos) cell += '\\';
    cell += c;
  }
  return cell;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool ends_c1_control = byte >= 0x80 && byte < 0xA0 && shown.ends_with('\xC2');
    if (ends_c1_control) shown.pop_back();
    shown += byte < ' ' || byte == 0x7F || ends_c1_control ? '?' : c;
  }
  return shown;
}

std::string format_p_value(double p) {
  if (p < 0.001) return "< 0.001";
  return fmt::format("{:.{}f}", p, p < 0.1 ? 3 : 2);
}

}  // namespace quorum
