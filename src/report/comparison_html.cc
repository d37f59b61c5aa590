#include "report/comparison_html.h"

#include "report/cells.h"
#include "report/html.h"

namespace quorum {

using html::element;

std::string_view change_style(double change, double p) {
  return p >= kSignificanceLevel ? "soft" : change < 0 ? "good" : "bad";
}

std::string difference_cells(double change, Interval interval, Interval axis, double p) {
  const std::string_view style = change_style(change, p);
  return element("td", fmt::format("{:+.2f}", change), style) +
         element("td", fmt::format("{:+.2f} to {:+.2f}", interval.low, interval.high), "soft") +
         element("td", html::draw_interval(change, interval, axis), style) +
         element("td", html::escape(format_p_value(p)), style);
}

std::string baseline_cells() {
  return element("td", "baseline", "soft") + "<td></td><td></td><td></td>";
}

std::string differences_section(const Transcripts& keys,
                                const std::vector<Keyed<Transcripts>>& systems,
                                std::string_view where) {
  const int count = std::ssize(systems);
  if (count < 2) return {};
  DoubleMatrix rates(count, count);
  for (int r = 0; r < count; ++r) {
    for (int c = 0; c < r; ++c) rates(r, c) = wer_between(keys, systems[r].value, systems[c].value);
  }
  const double highest = std::max(1.0, std::ranges::max(rates.values()));
  std::string head = element("th", "");
  std::string rows;
  for (int r = 1; r < count; ++r) {
    head += element("th", html::escape(systems[r - 1].key));
    std::string cells = element("th", html::escape(systems[r].key));
    for (int c = 0; c < r; ++c) {
      cells += fmt::format(R"td(<td style="background:rgba(var(--heat),{:.2f})">{:.1f}</td>)td",
                           0.4 * rates(r, c) / highest, rates(r, c));
    }
    rows += element("tr", cells);
  }
  return html::section("How much the systems differ",
                       fmt::format("The WER between two systems' words{}, in percent. A vote can "
                                   "mend only the errors on which systems disagree.",
                                   where),
                       html::table(head, rows, "heat"));
}

}  // namespace quorum
