#include "report/results.h"

#include "report/cells.h"

namespace quorum {
namespace {

std::size_t width_of_names(const Experiment& experiment) {
  std::size_t width = std::string_view("system").size();
  for (const std::string& name : experiment.systems) width = std::max(width, name.size());
  return width;
}

/// A row for each system. Many values are spread over several blocks of columns.
std::string condition_table(const Experiment& experiment, const Condition& condition) {
  constexpr std::size_t kMostColumns = 11;
  std::vector<std::vector<Keyed<ErrorCounts>>> rows;
  for (const SystemResult& result : experiment.eval.systems) {
    rows.push_back(sum_by_group(result.score, condition.value_of));
    rows.back().push_back({"all", result.score.total});
  }
  const std::size_t width = width_of_names(experiment);
  std::string text = fmt::format("eval WER by {}\n", spelled_out(condition));
  for (std::size_t first = 0; first < rows[0].size(); first += kMostColumns) {
    const auto line = [&](std::string_view name, const auto& row, const auto& cell) {
      text += fmt::format("{:{}}", name, width);
      for (std::size_t c = first; c < std::min(first + kMostColumns, row.size()); ++c) {
        text += fmt::format("  {:>{}}", cell(row[c]), std::max<std::size_t>(6, row[c].key.size()));
      }
      text += '\n';
    };
    line("system", rows[0], [](const auto& group) { return group.key; });
    for (std::size_t s = 0; s < rows.size(); ++s) {
      line(experiment.systems[s], rows[s],
           [](const auto& group) { return fmt::format("{:.2f}", group.value.rate()); });
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string results_tsv(const Experiment& experiment) {
  std::string text = "system\tset\twer\terrors\twords\n";
  for (std::size_t s = 0; s < experiment.systems.size(); ++s) {
    for (const SetResults* set : {&experiment.dev, &experiment.eval}) {
      const ErrorCounts& counts = set->systems[s].score.total;
      text += fmt::format("{}\t{}\t{:.2f}\t{}\t{}\n", tsv_cell(experiment.systems[s]), set->name,
                          counts.rate(), counts.errors(), counts.words);
    }
  }
  return text;
}

std::string condition_results_tsv(const Experiment& experiment) {
  std::string text = "system\tset\tcondition\tvalue\twer\terrors\twords\n";
  for (std::size_t s = 0; s < experiment.systems.size(); ++s) {
    for (const SetResults* set : {&experiment.dev, &experiment.eval}) {
      for (const Condition& condition : set->conditions) {
        for (const auto& [value, counts] :
             sum_by_group(set->systems[s].score, condition.value_of)) {
          text += fmt::format("{}\t{}\t{}\t{}\t{:.2f}\t{}\t{}\n", tsv_cell(experiment.systems[s]),
                              set->name, tsv_cell(condition.name), tsv_cell(value), counts.rate(),
                              counts.errors(), counts.words);
        }
      }
    }
  }
  return text;
}

std::string spelled_out(const Condition& condition) {
  std::string name = condition.name == "snr" ? "SNR (dB)" : condition.name;
  std::ranges::replace(name, '_', ' ');
  return name;
}

std::string condition_results_text(const Experiment& experiment) {
  std::string text;
  for (const Condition& condition : experiment.eval.conditions) {
    if (condition.is_listed) text += condition_table(experiment, condition);
  }
  return text;
}

std::string results_text(const Experiment& experiment) {
  const std::size_t width = width_of_names(experiment);
  std::string text = fmt::format("{:{}}  dev WER  eval WER  eval against {}\n", "system", width,
                                 experiment.systems[experiment.baseline]);
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    const SystemResult& eval = experiment.eval.systems[s];
    text += fmt::format("{:{}}  {:7.2f}  {:8.2f}", experiment.systems[s], width,
                        experiment.dev.systems[s].score.total.rate(), eval.score.total.rate());
    if (s != experiment.baseline) {
      text += fmt::format("  {:+6.2f}  p {}{}", experiment.difference(experiment.eval, s),
                          eval.test.p < 0.001 ? "" : "= ", format_p_value(eval.test.p));
    }
    text += '\n';
  }
  if (!experiment.best.empty()) text += fmt::format("The best on dev is {}.\n", experiment.best);
  return text;
}

std::string results_markdown(const Experiment& experiment) {
  std::string text = fmt::format(
      "| system | dev WER | eval WER | 95% interval | change from {} | 95% interval | p | "
      "significant |\n|---|--:|--:|--:|--:|--:|--:|---|\n",
      markdown_cell(experiment.systems[experiment.baseline]));
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    const SystemResult& eval = experiment.eval.systems[s];
    text += fmt::format("| {} | {:.2f} | {:.2f} | {:.1f} to {:.1f} |",
                        markdown_cell(experiment.label(s)),
                        experiment.dev.systems[s].score.total.rate(), eval.score.total.rate(),
                        eval.intervals.b.low, eval.intervals.b.high);
    if (s == experiment.baseline) {
      text += " | | | |\n";
      continue;
    }
    text += fmt::format(" {:+.2f} | {:+.2f} to {:+.2f} | {} | {} |\n",
                        experiment.difference(experiment.eval, s), eval.intervals.difference.low,
                        eval.intervals.difference.high, format_p_value(eval.test.p),
                        eval.test.p < kSignificanceLevel ? "yes" : "no");
  }
  return text;
}

}  // namespace quorum
