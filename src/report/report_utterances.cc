#include <numeric>

#include "report/html.h"
#include "report/report.h"

namespace quorum {
namespace {

constexpr int kMostColumns = 48;
constexpr int kCharactersPerLine = 112;

/// The systems to show: voters, and their combination if there is one.
struct Panel {
  std::vector<int> voters;
  int vote = -1;
};

Panel choose_panel(const Experiment& experiment) {
  const auto errors = [&](int s) { return experiment.dev.systems[s].score.total.errors(); };
  Panel panel;
  for (int s = 0; s < std::ssize(experiment.systems); ++s) {
    if (experiment.members(s).empty()) continue;
    if (panel.vote < 0 || errors(s) < errors(panel.vote)) panel = {experiment.members(s), s};
  }
  for (int s = 0; s < std::ssize(experiment.systems) && panel.vote < 0; ++s) {
    if (experiment.is_single(s) && panel.voters.size() < 6) panel.voters.push_back(s);
  }
  return panel;
}

/// The words that stand one above another: the reference's, then each hypothesis's.
using WordColumn = Words;

/// Aligns each hypothesis with the reference. Insertions at the same place share columns.
std::vector<WordColumn> stack_words(const Words& reference, const std::vector<Words>& hypotheses) {
  const WordColumn blank(hypotheses.size() + 1, kNoWord);
  std::vector<WordColumn> spoken(reference.size(), blank);
  std::vector<std::vector<WordColumn>> inserted(reference.size() + 1);
  for (std::size_t h = 0; h < hypotheses.size(); ++h) {
    std::size_t gap = 0;
    std::size_t run = 0;
    for (const auto [truth, said] : align_words(reference, hypotheses[h], EditCosts::kSclite)) {
      if (truth == Link::kGap) {
        if (inserted[gap].size() == run) inserted[gap].push_back(blank);
        inserted[gap][run++][h + 1] = hypotheses[h][said];
      } else {
        spoken[truth][0] = reference[truth];
        if (said != Link::kGap) spoken[truth][h + 1] = hypotheses[h][said];
        gap = truth + 1;
        run = 0;
      }
    }
  }
  std::vector<WordColumn> columns;
  for (std::size_t i = 0; i <= reference.size(); ++i) {
    columns.insert(columns.end(), inserted[i].begin(), inserted[i].end());
    if (i < reference.size()) columns.push_back(spoken[i]);
  }
  return columns;
}

/// Whether some hypothesis is right there and some other wrong.
bool is_contested(const WordColumn& column) {
  const auto right = std::count(column.begin() + 1, column.end(), column[0]);
  return right > 0 && right + 1 < std::ssize(column);
}

/// Of a long recording, the stretch with the most contests.
std::span<const WordColumn> liveliest_stretch(std::span<const WordColumn> columns) {
  const auto contests = [](auto stretch) { return std::ranges::count_if(stretch, is_contested); };
  auto best = columns.first(std::min<std::size_t>(columns.size(), kMostColumns));
  for (std::size_t start = 1; start + kMostColumns <= columns.size(); ++start) {
    const auto stretch = columns.subspan(start, kMostColumns);
    if (contests(stretch) > contests(best)) best = stretch;
  }
  return best;
}

std::string word_cell(const WordColumn& column, std::size_t row, bool is_vote,
                      const Vocabulary& vocabulary) {
  const bool right = column[row] == column[0];
  std::string_view style = right ? "" : "wrong";
  if (is_vote && is_contested(column)) style = right ? "won" : "lost";
  const WordId word = column[row];
  return html::element("td", word == kNoWord ? "·" : html::escape(vocabulary.spelling(word)),
                       style);
}

/// Breaks the columns into lines that fit the page, each a table with the rows' names.
std::string word_tables(std::span<const WordColumn> columns, const std::vector<std::string>& names,
                        bool last_is_vote, const Vocabulary& vocabulary) {
  std::string tables;
  while (!columns.empty()) {
    std::size_t count = 0;
    for (double used = 0; count < columns.size(); ++count) {
      std::size_t width = 1;
      for (const WordId word : columns[count]) {
        if (word != kNoWord) width = std::max(width, vocabulary.spelling(word).size());
      }
      used += width + 1.3;
      if (used > kCharactersPerLine && count > 0) break;
    }
    std::string rows;
    for (std::size_t row = 0; row < names.size(); ++row) {
      const bool is_vote = last_is_vote && row + 1 == names.size();
      std::string cells = html::element("th", html::escape(names[row]));
      for (const WordColumn& column : columns.first(count)) {
        cells += word_cell(column, row, is_vote, vocabulary);
      }
      rows += html::element("tr", cells, is_vote ? "vote" : "");
    }
    tables += html::table("", rows, "words");
    columns = columns.subspan(count);
  }
  return tables;
}

std::string utterance_html(const Experiment& experiment, const Panel& panel, int utterance) {
  const SetResults& set = experiment.eval;
  const std::string& key = set.systems[0].score.utterances[utterance].key;
  std::vector<int> shown = panel.voters;
  if (panel.vote >= 0) shown.push_back(panel.vote);
  std::vector<std::string> names{"reference"};
  std::vector<Words> hypotheses;
  std::string note = "errors:";
  for (const int s : shown) {
    names.push_back(s == panel.vote ? "vote" : experiment.systems[s]);
    hypotheses.push_back(words_of(set.systems[s].hypotheses, key));
    note += fmt::format("{} {} {}", hypotheses.size() > 1 ? "," : "", names.back(),
                        set.systems[s].score.utterances[utterance].value.errors());
  }
  const std::vector<WordColumn> columns = stack_words(set.reference.at(key), hypotheses);
  if (std::ssize(columns) > kMostColumns) note += " (an excerpt is shown)";
  return html::element("h3", html::escape(key) + " " + html::element("span", html::escape(note))) +
         word_tables(liveliest_stretch(columns), names, panel.vote >= 0, experiment.vocabulary);
}

/// How far the vote is below its voters' mean errors, or with no vote how far they are apart.
/// It is divided by the root of the length, or the longest utterances would always come first.
double interest(const SetResults& set, const Panel& panel, int utterance) {
  const auto counts = [&](int s) { return set.systems[s].score.utterances[utterance].value; };
  std::vector<double> errors;
  for (const int s : panel.voters) errors.push_back(counts(s).errors());
  const double mean = std::accumulate(errors.begin(), errors.end(), 0.0) / errors.size();
  const double mark = panel.vote >= 0 ? counts(panel.vote).errors() : std::ranges::min(errors);
  return (mean - mark) / std::sqrt(1.0 + counts(0).words);
}

}  // namespace

std::string utterances_html(const Experiment& experiment, int max_utterances) {
  const Panel panel = choose_panel(experiment);
  if (panel.voters.empty()) return {};
  std::vector<std::pair<double, int>> gains;
  std::vector<std::pair<double, int>> losses;
  for (int u = 0; u < std::ssize(experiment.eval.reference); ++u) {
    const double value = interest(experiment.eval, panel, u);
    if (value != 0) (value > 0 ? gains : losses).emplace_back(-std::abs(value), u);
  }
  const auto most_telling = [&](std::vector<std::pair<double, int>>& ranked, std::size_t count) {
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), count));
    std::string text;
    for (const auto& entry : ranked) text += utterance_html(experiment, panel, entry.second);
    return text;
  };
  const std::string harmed = most_telling(losses, max_utterances / 3);
  const std::string helped = most_telling(gains, max_utterances - losses.size());

  const std::string key = R"(Errors are <span class="wrong">red</span>, and a dot is no word.)";
  if (panel.vote < 0)
    return html::section("Where the systems differ most", "On eval. " + key, helped);
  const std::string vote = html::escape(experiment.systems[panel.vote]);
  return html::section(
             "Where the vote helps most",
             fmt::format(
                 R"(The vote is {}, on eval. {} Where only some systems are right, the )"
                 R"(vote has <span class="won">won</span> or <span class="lost">lost</span>.)",
                 vote, key),
             helped) +
         html::section(
             "Where it harms most",
             fmt::format("Here {} makes more errors than its systems do on average.", vote),
             harmed);
}

}  // namespace quorum
