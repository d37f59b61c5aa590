#include "report/html.h"

namespace quorum::html {

extern const char* const kStyleSheet;  // From report.css, by cmake/embed.cmake.

namespace {

constexpr int kNumColours = 5;

/// A range of values laid over a range of pixels.
struct Axis {
  Interval values, pixels;

  double operator()(double value) const {
    return pixels.low +
           (value - values.low) / (values.high - values.low) * (pixels.high - pixels.low);
  }
};

/// The range of one coordinate, widened if it is a single point.
Interval extent(const LineChart& chart, std::vector<double> Series::*coordinate) {
  std::vector<double> all;
  for (const Series& series : chart.series) {
    all.insert(all.end(), (series.*coordinate).begin(), (series.*coordinate).end());
  }
  const auto [low, high] = std::ranges::minmax(all);
  const bool flat = high - low <= 1e-9 * std::max(1.0, std::abs(low));
  const double margin = flat ? std::max(1.0, std::abs(low) / 10) : 0;
  return {low - margin, high + margin};
}

/// Round values, about five, from at or below the range to at or above it.
std::vector<double> round_values(Interval range) {
  const double least = (range.high - range.low) / 5;
  const double power = std::pow(10, std::floor(std::log10(least)));
  const double ratio = least / power;
  const double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  std::vector<double> values;
  for (auto i = std::llround(std::floor(range.low / step));
       i <= std::llround(std::ceil(range.high / step)); ++i) {
    values.push_back(i * step);
  }
  return values;
}

std::string svg_text(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     escape(text));
}

std::string x_labels(const LineChart& chart, const Axis& x) {
  const double y = chart.height - 24;
  std::string svg = svg_text((x.pixels.low + x.pixels.high) / 2, y + 18, "middle", chart.x_label);
  for (std::size_t i = 0; i < chart.x_names.size(); ++i) {
    svg += svg_text(x(i), y, "middle", chart.x_names[i]);
  }
  if (!chart.x_names.empty()) return svg;
  const bool whole = std::ranges::all_of(chart.series[0].x, [](double v) { return v == floor(v); });
  for (const double value : round_values(x.values)) {
    if (value < x.values.low || value > x.values.high) continue;
    if (whole && std::abs(value - std::round(value)) > 1e-9) continue;
    svg += svg_text(x(value), y, "middle", fmt::format("{:g}", value));
  }
  return svg;
}

std::string draw_series(const Series& series, int colour, const Axis& x, const Axis& y) {
  std::vector<std::pair<double, double>> points(series.x.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = {series.x[i], series.y[i]};
  std::ranges::sort(points);
  std::string line;
  std::string dots;
  for (const auto& [at, value] : points) {
    line += fmt::format("{:.1f},{:.1f} ", x(at), y(value));
    dots +=
        fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}"><title>{} {:.4g}</title></circle>)",
                    x(at), y(value), points.size() > 15 ? 1.5 : 3, escape(series.name), value);
  }
  return fmt::format(
      R"svg(<g style="color:var(--c{})" fill="currentColor"><polyline points="{}" fill="none" )svg"
      R"(stroke="currentColor" stroke-width="1.8"/>{}</g>)",
      colour, line, dots);
}

}  // namespace

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    switch (c) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += c;
    }
  }
  return escaped;
}

std::string system_name(std::string_view name) {
  std::string markup;
  for (const char c : escape(name)) (markup += c) += c == '+' ? "<wbr>" : "";
  return markup;
}

std::string element(std::string_view tag, std::string_view content, std::string_view style) {
  const std::string attribute = style.empty() ? "" : fmt::format(R"( class="{}")", style);
  const bool in_line = tag == "td" || tag == "th" || tag == "span" || tag == "small" ||
                       tag == "mark" || tag == "sup";
  return fmt::format("<{0}{1}>{2}</{0}>{3}", tag, attribute, content, in_line ? "" : "\n");
}

std::string table(std::string_view head, std::string_view body, std::string_view style) {
  const std::string top = head.empty() ? "" : element("thead", element("tr", head));
  return element("div", element("table", top + element("tbody", body), style), "scroll");
}

std::string header_cells(const std::vector<std::string>& names) {
  std::string cells;
  for (const std::string& name : names) cells += element("th", escape(name));
  return cells;
}

std::string section(std::string_view title, std::string_view note, const std::string& content) {
  if (content.empty()) return {};
  return element("section", element("h2", title) + element("p", note) + content);
}

std::string page(std::string_view title, std::string_view body) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n{}{}</head>\n{}"
      "</html>\n",
      element("title", escape(title)), element("style", kStyleSheet), element("body", body));
}

std::string draw(const LineChart& chart) {
  const std::vector<double> levels = round_values(extent(chart, &Series::y));
  const Axis x{extent(chart, &Series::x), {62, chart.width - 20.0}};
  const Axis y{{levels.front(), levels.back()}, {chart.height - 42.0, 12}};
  std::string svg = x_labels(chart, x);
  for (const double level : levels) {
    svg += fmt::format(R"(<path class="grid" d="M50 {:.1f}H{}"/>)", y(level), chart.width - 8);
    svg += svg_text(44, y(level) + 4, "end", fmt::format("{:g}", level));
  }
  std::string legend;
  for (int s = 0; s < std::ssize(chart.series); ++s) {
    const int colour = chart.series.size() == 1 ? 1 : s % kNumColours;
    svg += draw_series(chart.series[s], colour, x, y);
    legend += element("span", fmt::format(R"svg(<i style="color:var(--c{})"></i>{})svg", colour,
                                          escape(chart.series[s].name)));
  }
  return fmt::format(
      R"(<figure style="width:{0}px">{2}<svg role="img" aria-label="{3}" width="{0}" height="{1}" )"
      R"(viewBox="0 0 {0} {1}">{4}</svg>{5}</figure>)",
      chart.width, chart.height, element("figcaption", escape(chart.title)), escape(chart.title),
      svg, chart.series.size() > 1 ? element("div", legend, "legend") : "");
}

std::string draw_interval(double value, Interval interval, Interval axis) {
  const Axis x{axis, {5, 155}};
  return fmt::format(
      R"(<svg width="160" height="20" aria-hidden="true"><path d="M{:.1f} 0v20" stroke-opacity=".5" )"
      R"svg(stroke="var(--soft)"/><path d="M{:.1f} 10H{:.1f}" stroke="currentColor" )svg"
      R"(stroke-width="1.6"/><circle cx="{:.1f}" cy="10" r="3.4" fill="currentColor"/></svg>)",
      x(0), x(interval.low), x(interval.high), x(value));
}

}  // namespace quorum::html
