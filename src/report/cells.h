// Text and figures as the cells of a table, in which a user's text stays text.
#pragma once

#include <string>
#include <string_view>

namespace quorum {

/// What a spreadsheet would take for a formula gets an apostrophe before it, and text with a
/// quote, a tab or a line break is quoted as in CSV. Numbers such as -6 stay as they are.
std::string tsv_cell(std::string_view text);

std::string markdown_cell(std::string_view text);

/// For a terminal, which would obey control characters.
std::string printable(std::string_view text);

/// A difference counts as significant if the matched-pair test's p is below this.
inline constexpr double kSignificanceLevel = 0.05;

std::string format_p_value(double p);

}  // namespace quorum
