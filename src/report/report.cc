#include "report/report.h"

#include <numeric>

#include "base/text.h"
#include "report/cells.h"
#include "report/comparison_html.h"
#include "report/html.h"
#include "report/results.h"

namespace quorum {
namespace {

using html::element;
using html::escape;
using html::header_cells;
using html::section;

std::string rate_cell(double rate, std::string_view style = "") {
  return element("td", fmt::format("{:.1f}", rate), style);
}

/// All systems but `best`, from the fewest dev errors to the most.
std::vector<int> ranked_on_dev(const Experiment& experiment) {
  std::vector<int> order(experiment.systems.size());
  std::iota(order.begin(), order.end(), 0);
  if (order.size() > 1) std::erase(order, experiment.find("best"));
  std::ranges::stable_sort(order, {},
                           [&](int s) { return experiment.dev.systems[s].score.total.errors(); });
  return order;
}

int chosen_system(const Experiment& experiment) {
  const int named = experiment.find(experiment.best);
  return named >= 0 ? named : ranked_on_dev(experiment).front();
}

/// The few that a chart has room for: the first, the baseline, and the best on dev.
std::vector<int> featured_systems(const Experiment& experiment, std::size_t count) {
  std::vector<int> wanted = ranked_on_dev(experiment);
  wanted.insert(wanted.begin(), {experiment.baseline, chosen_system(experiment), 0});
  std::vector<int> featured;
  for (const int s : wanted) {
    if (featured.size() < count && std::ranges::count(featured, s) == 0) featured.push_back(s);
  }
  std::ranges::sort(featured);
  return featured;
}

std::string summary(const Experiment& experiment) {
  const int chosen = chosen_system(experiment);
  const SystemResult& result = experiment.eval.systems[chosen];
  const double baseline = experiment.eval.systems[experiment.baseline].score.total.rate();
  std::string lead = fmt::format("The best on dev is <b>{}</b>. Its eval WER is {:.2f}%",
                                 escape(experiment.systems[chosen]), result.score.total.rate());
  if (chosen != experiment.baseline) {
    lead += fmt::format(", against {:.2f}% for {}", baseline,
                        escape(experiment.systems[experiment.baseline]));
    if (const double change = experiment.difference(experiment.eval, chosen);
        change != 0 && baseline > 0) {
      lead += fmt::format(": {:.1f}% {} errors, which is {}significant",
                          100 * std::abs(change) / baseline, change < 0 ? "fewer" : "more",
                          result.test.p < kSignificanceLevel ? "" : "not ");
    }
  }
  return element("p", lead + ".", "lead") +
         element(
             "p",
             fmt::format("Dev has {} utterances and {} words; eval has {} and {}.",
                         experiment.dev.reference.size(), count_words(experiment.dev.reference),
                         experiment.eval.reference.size(), count_words(experiment.eval.reference)));
}

std::string results_section(const Experiment& experiment) {
  Interval axis{-0.1, 0.1};
  for (const SystemResult& result : experiment.eval.systems) {
    axis = {std::min(axis.low, result.intervals.difference.low),
            std::max(axis.high, result.intervals.difference.high)};
  }
  const int chosen = chosen_system(experiment);
  std::string rows;
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    if (experiment.systems[s] == "best" && experiment.find(experiment.best) >= 0) continue;
    const SystemResult& eval = experiment.eval.systems[s];
    const Interval interval = eval.intervals.b;
    rows += element(
        "tr",
        element("th", html::system_name(experiment.label(s))) +
            element("td", fmt::format("{:.2f}", experiment.dev.systems[s].score.total.rate())) +
            element("td", fmt::format("{:.2f}", eval.score.total.rate())) +
            element("td", fmt::format("{:.1f} to {:.1f}", interval.low, interval.high), "soft") +
            (s == experiment.baseline
                 ? baseline_cells()
                 : difference_cells(experiment.difference(experiment.eval, s),
                                    eval.intervals.difference, axis, eval.test.p)),
        s == chosen ? "chosen" : "");
  }
  const std::string head = header_cells({"system", "dev WER", "eval WER", "95% interval",
                                         "change from " + experiment.systems[experiment.baseline],
                                         "95% interval", "", "p-value"});
  return section("Word error rates",
                 "In percent. Intervals are from a paired bootstrap over eval utterances, and p is "
                 "from the matched-pair sentence-segment test. A difference in grey is not "
                 "significant at 5%. The best on dev is in bold.",
                 html::table(head, rows, "full"));
}

std::string condition_section(const Experiment& experiment, const Condition& condition) {
  const SetResults& set = experiment.eval;
  const std::map<std::string, std::string>& group_of = condition.value_of;
  html::LineChart chart{.title = "WER (%)", .x_label = "SNR (dB)", .height = 280};
  std::string rows = element("th", "words", "soft");
  for (const auto& [group, counts] : sum_by_group(set.systems[0].score, group_of)) {
    chart.x_names.push_back(group);
    rows += element("td", std::to_string(counts.words), "soft");
  }
  rows = element("tr", rows);
  const std::vector<int> featured = featured_systems(experiment, 3);
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    html::Series series{experiment.systems[s]};
    std::string cells = element("th", html::system_name(series.name));
    for (const auto& [group, counts] : sum_by_group(set.systems[s].score, group_of)) {
      series.x.push_back(series.x.size());
      series.y.push_back(counts.rate());
      cells += rate_cell(counts.rate());
    }
    if (series.name != "best") rows += element("tr", cells);
    if (std::ranges::count(featured, s) > 0) chart.series.push_back(std::move(series));
  }
  const bool is_snr = condition.name == "snr";
  const std::string name = is_snr ? chart.x_label : escape(spelled_out(condition));
  const std::string table = html::table(element("th", name) + header_cells(chart.x_names), rows);
  // Only the SNR is known to have an order that a line can follow.
  if (!is_snr) return section("By " + name, "On eval.", table);
  return section("By signal-to-noise ratio", "On eval.",
                 element("div", html::draw(chart) + table, "figures"));
}

std::string condition_sections(const Experiment& experiment) {
  std::string sections;
  for (const Condition& condition : experiment.eval.conditions) {
    sections += condition_section(experiment, condition);
  }
  return sections;
}

std::string speaker_section(const Experiment& experiment) {
  constexpr std::size_t kMostSpeakers = 40;
  const SetResults& set = experiment.eval;
  const auto speakers = sum_by_group(set.systems[experiment.baseline].score, set.utt2spk);
  if (speakers.size() < 2) return {};
  std::vector<int> order(speakers.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int g) { return -speakers[g].value.words; });
  order.resize(std::min(order.size(), kMostSpeakers));
  std::ranges::stable_sort(order, {}, [&](int g) { return speakers[g].value.rate(); });

  std::string head = header_cells({"speaker", "words"});
  std::vector<std::vector<Keyed<ErrorCounts>>> columns;
  for (const int s : featured_systems(experiment, 5)) {
    head += element("th", html::system_name(experiment.systems[s]));
    columns.push_back(sum_by_group(set.systems[s].score, set.utt2spk));
  }
  std::string rows;
  for (const int g : order) {
    const ErrorCounts& baseline = speakers[g].value;
    std::string cells = element("th", escape(speakers[g].key)) +
                        element("td", std::to_string(baseline.words), "soft");
    for (const auto& column : columns) {
      const ErrorCounts& counts = column[g].value;
      cells += rate_cell(counts.rate(), counts.errors() < baseline.errors() ? "good" : "");
    }
    rows += element("tr", cells);
  }
  std::string note = fmt::format("On eval, from the easiest speaker. Green is better than {}.",
                                 escape(experiment.systems[experiment.baseline]));
  if (order.size() < speakers.size()) {
    note += fmt::format(" These {} of {} say the most.", order.size(), speakers.size());
  }
  return section("By speaker", note, html::table(head, rows));
}

std::string objective_section(const Experiment& experiment) {
  std::string charts;
  for (const auto& [system, columns] : experiment.objectives) {
    charts += html::draw({.title = system,
                          .x_label = "iteration",
                          .series = {{system, columns[0], columns[1]}},
                          .width = 290,
                          .height = 180});
  }
  if (charts.empty()) return {};
  return section("Training objective", "Criteria differ, so each system has its own scale.",
                 element("div", charts, "figures"));
}

std::string alpha_section(const Experiment& experiment) {
  const Columns& sweep = experiment.alpha_sweep;
  if (sweep.empty()) return {};
  const html::LineChart rates{
      "WER (%)", "α", {{"alone", sweep[0], sweep[1]}, {"combined", sweep[0], sweep[3]}}};
  const html::LineChart diversity{
      "WER against the base system's words (%)", "α", {{"diversity", sweep[0], sweep[2]}}};
  return section("The α trade-off",
                 "On dev. α is how hard a complementary system is pushed away from its base "
                 "system's errors. It is judged by the combination, not alone.",
                 element("div", html::draw(rates) + html::draw(diversity), "figures"));
}

std::string diversity_section(const Experiment& experiment) {
  std::vector<Keyed<Transcripts>> singles;
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    if (!experiment.is_single(s)) continue;
    singles.push_back({experiment.systems[s], experiment.eval.systems[s].hypotheses});
  }
  return differences_section(experiment.eval.reference, singles, " on eval");
}

}  // namespace

void ReportOptions::register_with(Options& options) {
  options.add("title", title, "The heading of report.html.");
  options.add("max-utterances", max_utterances, "How many utterances to show word by word.",
              at_least(0));
}

std::string report_html(const Experiment& experiment, const ReportOptions& options) {
  return html::page(options.title, element("h1", escape(options.title)) + summary(experiment) +
                                       results_section(experiment) +
                                       condition_sections(experiment) +
                                       speaker_section(experiment) + diversity_section(experiment) +
                                       alpha_section(experiment) + objective_section(experiment) +

                                       utterances_html(experiment, options.max_utterances));
}

}  // namespace quorum
