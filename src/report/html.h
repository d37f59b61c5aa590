// The pieces of a web page that needs no other file: text, table cells and SVG charts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "score/significance.h"

namespace quorum::html {

/// Everything that comes from a file passes through this, so that `<b>` stays a word.
std::string escape(std::string_view text);

/// Escapes a name, and lets a long one such as rover-a+b+c break after a plus.
std::string system_name(std::string_view name);

/// `<tag class="style">content</tag>`. The content is markup.
std::string element(std::string_view tag, std::string_view content, std::string_view style = "");

/// A table that scrolls sideways if it must. The rows are markup.
std::string table(std::string_view head, std::string_view body, std::string_view style = "");

/// A table's headings, from plain text.
std::string header_cells(const std::vector<std::string>& names);

/// A heading, a note and the content, all markup. Nothing if there is no content.
std::string section(std::string_view title, std::string_view note, const std::string& content);

/// A whole document, with the style sheet.
std::string page(std::string_view title, std::string_view body);

struct Series {
  std::string name;
  std::vector<double> x, y;
};

struct LineChart {
  std::string title, x_label;
  std::vector<Series> series;
  /// If given, x runs over 0, 1, ... and these name the places.
  std::vector<std::string> x_names;
  int width = 440, height = 240;
};

/// A figure, with a legend if there are several series.
std::string draw(const LineChart& chart);

/// A value and its interval on an axis that spans `axis`, with a line at 0. It fits a table cell.
std::string draw_interval(double value, Interval interval, Interval axis);

}  // namespace quorum::html
