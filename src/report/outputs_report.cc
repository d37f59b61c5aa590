#include "report/outputs_report.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <numeric>

#include "base/log.h"
#include "report/cells.h"

namespace quorum {
namespace {

/// From the shortest: the path's stem, its last part, its folder's name, and the path as given.
std::array<std::string, 4> possible_names(const std::string& given) {
  std::error_code unknown;
  std::filesystem::path path = std::filesystem::absolute(given, unknown).lexically_normal();
  if (!path.has_filename()) path = path.parent_path();
  return {std::filesystem::is_directory(path, unknown) ? path.filename() : path.stem(),
          path.filename(), path.parent_path().filename(), given};
}

}  // namespace

std::vector<std::string> short_system_names(const std::vector<std::string>& paths) {
  std::vector<std::array<std::string, 4>> possible(paths.size());
  std::ranges::transform(paths, possible.begin(), possible_names);
  const auto is_unique = [&](const std::string& name) {
    const auto has_it = [&](const auto& names) { return std::ranges::count(names, name) > 0; };
    return std::ranges::count_if(possible, has_it) == 1;
  };
  std::vector<std::string> names;
  for (const auto& own : possible) {
    const auto found = std::ranges::find_if(own, is_unique);
    names.push_back(found != own.end() ? *found : fmt::format("{} ({})", own[0], names.size() + 1));
  }
  return names;
}

OutputsReport::OutputsReport(const TestSet& set, const std::string& baseline, EditCosts costs,
                             std::string_view measure)
    : set_(set),
      names_(short_system_names(set.systems)),
      measure_(measure),
      totals_(names_.size()) {
  const int count = std::ssize(names_);
  if (!baseline.empty()) {
    while (baseline_ < count && names_[baseline_] != baseline && set.systems[baseline_] != baseline)
      ++baseline_;
    if (baseline_ == count)
      fail("--baseline={} is none of the systems ({})", baseline, list_keys(names_));
  }
  if (set.has_reference) {
    const ErrorPlaces baseline_errors = error_places(set, baseline_);
    for (int s = 0; s < count; ++s) {
      totals_[s] = scores_.emplace_back(score(set, s, {.costs = costs})).total;
      p_values_.push_back(matched_pair_test(baseline_errors, error_places(set, s)).p);
    }
    return;
  }
  std::vector<std::vector<std::string>> missing(count);
  for (const TestUtterance& utterance : set.utterances) {
    disputes_.push_back(disputes_among_systems(utterance, set.vocabulary));
    for (int s = 0; s < count; ++s) {
      totals_[s] += disputes_.back().differences[s];
      if (!utterance.hypotheses[s]) missing[s].push_back(utterance.key);
    }
  }
  for (int s = 0; s < count; ++s) {
    if (missing[s].empty()) continue;
    warn("{}: nothing for {} of {} utterances ({}); it takes no part in them", set.systems[s],
         missing[s].size(), set.utterances.size(), list_keys(missing[s]));
  }
}

int OutputsReport::best_system() const {
  return std::ranges::min_element(totals_, {}, &ErrorCounts::rate) - totals_.begin();
}

std::vector<OutputsReport::Cells> OutputsReport::summary_rows() const {
  std::vector<Cells> rows{{"system", set_.has_reference ? measure_ : "differs from majority",
                           "substituted", "deleted", "inserted"}};
  const bool compares = set_.has_reference && names_.size() > 1;
  if (compares) rows[0].insert(rows[0].end(), {"change from " + names_[baseline_], "p-value"});
  for (int s = 0; s < std::ssize(names_); ++s) {
    const ErrorCounts& total = totals_[s];
    Cells& row = rows.emplace_back(Cells{names_[s]});
    for (const auto count :
         {total.errors(), total.substitutions, total.deletions, total.insertions}) {
      row.push_back(fmt::format("{:.2f}", 100.0 * count / std::max<std::int64_t>(total.words, 1)));
    }
    if (compares && s != baseline_) {
      row.push_back(fmt::format("{:+.2f}", total.rate() - totals_[baseline_].rate()));
      row.push_back(format_p_value(p_values_[s]));
    }
    row.resize(rows[0].size());
  }
  return rows;
}

std::string OutputsReport::to_text() const {
  const std::vector<Cells> rows = summary_rows();
  std::vector<std::size_t> widths(rows[0].size());
  for (const Cells& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], row[c].size());
  }
  std::string text;
  for (const Cells& row : rows) {
    text += fmt::format("{:{}}", printable(row[0]), widths[0]);
    for (std::size_t c = 1; c < row.size() && !row[c].empty(); ++c) {
      text += fmt::format("  {:>{}}", printable(row[c]), widths[c]);
    }
    text += '\n';
  }
  return text;
}

std::string OutputsReport::to_markdown() const {
  std::string text;
  for (const Cells& row : summary_rows()) {
    const bool is_head = text.empty();
    for (const std::string& cell : row) text += fmt::format("| {} ", markdown_cell(cell));
    text += "|\n";
    for (std::size_t c = 0; is_head && c <= row.size(); ++c) {
      text += c == 0 ? "|---" : c < row.size() ? "|--:" : "|\n";
    }
  }
  return text;
}

std::vector<Keyed<DisputedText>> OutputsReport::shown_texts(int most) const {
  std::vector<std::int64_t> errors(set_.utterances.size());
  for (std::size_t u = 0; u < errors.size(); ++u) {
    for (std::size_t s = 0; s < names_.size(); ++s) {
      errors[u] +=
          (set_.has_reference ? scores_[s].utterances[u].value : disputes_[u].differences[s])
              .errors();
    }
  }
  std::vector<int> order(errors.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int u) { return -errors[u]; });
  order.resize(std::min<std::size_t>(order.size(), most));
  std::ranges::sort(order);

  std::vector<Keyed<DisputedText>> texts;
  for (const int u : order) {
    const TestUtterance& utterance = set_.utterances[u];
    std::vector<const WordAlignment*> alignments;
    for (const AlignedScore& score : scores_) alignments.push_back(&score.alignments[u]);
    texts.push_back({utterance.key, set_.has_reference ? disputes_with_reference(
                                                             utterance, alignments, set_.vocabulary)
                                                       : disputes_[u]});
  }
  return texts;
}

}  // namespace quorum
