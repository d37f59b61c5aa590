#include "combine/results.h"

namespace quorum {
namespace {

std::string markdown_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("\\`*[]<>|&").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

}  // namespace

std::string format_p_value(double p) {
  if (p < 0.001) return "< 0.001";
  return fmt::format("{:.{}f}", p, p < 0.1 ? 3 : 2);
}

std::string results_tsv(const Experiment& experiment) {
  std::string text = "system\tset\twer\terrors\twords\n";
  for (std::size_t s = 0; s < experiment.systems.size(); ++s) {
    for (const SetResults* set : {&experiment.dev, &experiment.eval}) {
      const ErrorCounts& counts = set->systems[s].score.total;
      text += fmt::format("{}\t{}\t{:.2f}\t{}\t{}\n", experiment.systems[s], set->name,
                          counts.rate(), counts.errors(), counts.words);
    }
  }
  return text;
}

std::string results_text(const Experiment& experiment) {
  std::size_t width = std::string_view("system").size();
  for (const std::string& name : experiment.systems) width = std::max(width, name.size());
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
      "| system | dev WER | eval WER | 95% interval | eval less {} | 95% interval | p | "
      "significant |\n|---|--:|--:|--:|--:|--:|--:|---|\n",
      markdown_escaped(experiment.systems[experiment.baseline]));
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    const SystemResult& eval = experiment.eval.systems[s];
    text += fmt::format("| {} | {:.2f} | {:.2f} | {:.1f} to {:.1f} |",
                        markdown_escaped(experiment.label(s)),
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
