#include <algorithm>

#include "report/cells.h"
#include "report/comparison_html.h"
#include "report/html.h"
#include "report/outputs_report.h"
#include "report/transcript_html.h"

namespace quorum {
namespace {

using html::element;
using html::escape;
using html::section;

std::string confusion_table(const std::string& kind, const std::vector<Confusion>& confusions) {
  std::string rows;
  for (const auto& [count, truth, said] : confusions) {
    const std::string_view arrow = truth.empty() || said.empty() ? "" : " → ";
    rows += element("tr", element("th", fmt::format("{}{}{}", escape(truth), arrow, escape(said))) +
                              element("td", std::to_string(count)));
  }
  return rows.empty() ? "" : html::table(html::header_cells({kind, "times"}), rows);
}

}  // namespace

std::string OutputsReport::summary_html() const {
  const std::size_t count = set_.utterances.size();
  const std::string size = fmt::format("{} utterance{}", count, count == 1 ? "" : "s");
  if (set_.has_reference) {
    const int best = best_system();
    return element(
               "p",
               fmt::format("<b>{}</b> has {} {} of {:.2f}%.", escape(names_[best]),
                           names_.size() > 1 ? "the lowest" : "a", measure_, totals_[best].rate()),
               "lead") +
           element("p", fmt::format("The reference has {} and {} {}.", size, totals_[best].words,
                                    measure_ == "CER" ? "characters" : "words"));
  }
  std::int64_t words = 0, agreed = 0, disputes = 0;
  for (const DisputedText& text : disputes_) {
    for (const TextPiece& piece : text.pieces) {
      words += piece.words;
      agreed += piece.dissent == Dissent::kNone ? piece.words : 0;
      disputes += piece.dissent == Dissent::kStrong;
    }
  }
  return element("p",
                 fmt::format(
                     "All {} systems agree on {:.1f}% of the words. Places to check: <b>{}</b>.",
                     names_.size(), 100.0 * agreed / std::max<std::int64_t>(words, 1), disputes),
                 "lead") +
         element("p", fmt::format("The transcript has {} and {} words. There is no reference, and "
                                  "words on which all agree may still be wrong.",
                                  size, words));
}

std::string OutputsReport::rates_html() const {
  constexpr std::size_t kCommonColumns = 5, kFewestToDraw = 10;
  const std::vector<Cells> rows = summary_rows();
  const bool compares = rows[0].size() > kCommonColumns;
  const bool draws = compares && set_.utterances.size() >= kFewestToDraw;
  std::vector<Interval> intervals;
  Interval axis{-0.1, 0.1};
  for (std::size_t s = 0; draws && s < scores_.size(); ++s) {
    intervals.push_back(paired_bootstrap(scores_[baseline_], scores_[s]).difference);
    axis = {std::min(axis.low, intervals[s].low), std::max(axis.high, intervals[s].high)};
  }
  std::string body;
  for (int s = 0; s < std::ssize(names_); ++s) {
    const Cells& row = rows[s + 1];
    const double change = totals_[s].rate() - totals_[baseline_].rate();
    std::string cells = element("th", html::system_name(row[0])) + element("td", row[1]);
    for (std::size_t c = 2; c < (draws ? kCommonColumns : row.size()); ++c) {
      cells += element("td", escape(row[c]),
                       c < kCommonColumns ? "soft" : change_style(change, p_values_[s]));
    }
    if (draws) {
      cells += s == baseline_ ? baseline_cells()
                              : difference_cells(change, intervals[s], axis, p_values_[s]);
    }
    body += element("tr", cells, s == best_system() ? "chosen" : "");
  }
  Cells head = rows[0];
  if (draws) head.insert(head.end() - 1, {"95% interval", ""});
  const std::string table = html::table(html::header_cells(head), body, "full");
  if (!set_.has_reference) {
    return section("Agreement with the majority",
                   "In percent of the majority's words. This is no error rate: systems that make "
                   "the same errors agree well.",
                   table);
  }
  std::string note = "In percent.";
  if (compares) {
    note +=
        " The p-value is from the matched-pair sentence-segment test, and a change in grey is "
        "not significant at 5%.";
  }
  if (draws) note += " Intervals are from a paired bootstrap over utterances.";
  return section("Error rates", note, table);
}

std::string OutputsReport::groups_html(Grouping grouping, const std::string& name) const {
  constexpr std::size_t kMostGroups = 40;
  std::vector<std::vector<Keyed<ErrorCounts>>> columns;
  for (const AlignedScore& score : scores_) columns.push_back(sum_by(score, grouping));
  if (columns.empty() || columns[0].size() < 2 || columns[0].size() > kMostGroups) return {};
  std::string rows;
  for (std::size_t g = 0; g < columns[0].size(); ++g) {
    const auto rate = [g](const auto& column) { return column[g].value.rate(); };
    const double lowest = rate(*std::ranges::min_element(columns, {}, rate));
    std::string cells = element("th", escape(columns[0][g].key)) +
                        element("td", std::to_string(columns[0][g].value.words), "soft");
    for (const auto& column : columns) {
      const bool is_best = columns.size() > 1 && rate(column) == lowest;
      cells += element("td", fmt::format("{:.1f}", rate(column)), is_best ? "won" : "");
    }
    rows += element("tr", cells);
  }
  return section(
      "By " + name, measure_ + " in percent. The lowest of each row is marked.",
      html::table(html::header_cells({name, "words"}) + html::header_cells(names_), rows, "heat"));
}

std::string OutputsReport::confusions_html() const {
  std::string lists;
  for (int s = 0; s < std::ssize(scores_); ++s) {
    const Confusions confusions = commonest_confusions(scores_[s], set_.vocabulary, 10);
    const std::string tables = confusion_table("substituted", confusions.substitutions) +
                               confusion_table("deleted", confusions.deletions) +
                               confusion_table("inserted", confusions.insertions);
    if (tables.empty()) continue;
    lists += fmt::format("<details{}>{}{}</details>", s == best_system() ? " open" : "",
                         element("summary", escape(names_[s])), element("div", tables, "figures"));
  }
  return section("Commonest errors", "An arrow leads from the reference's word to the system's.",
                 lists);
}

std::string OutputsReport::differences_html() const {
  std::vector<Keyed<Transcripts>> systems;
  systems.reserve(names_.size());
  for (int s = 0; s < std::ssize(names_); ++s)
    systems.push_back({names_[s], first_transcripts(set_, s)});
  return differences_section(systems[0].value, systems, "");
}

std::string OutputsReport::to_html(const ReportOptions& options) const {
  const std::vector<Keyed<DisputedText>> texts = shown_texts(options.max_utterances);
  const TranscriptSections parts = transcripts_html(texts, names_);
  std::string note = fmt::format(
      "The text is the {}. It is <mark>marked</mark> where a third of the systems or more differ "
      "from it, and each reading stands beside it with its systems; ∅ is no word. Where fewer "
      "differ it is <abbr>underlined</abbr>. Point at a word to see who wrote what.",
      set_.has_reference ? "reference" : "commonest reading");
  if (texts.size() < set_.utterances.size()) {
    note += fmt::format(" These {} of the {} utterances differ most; --max-utterances shows more.",
                        texts.size(), set_.utterances.size());
  }
  const std::string words =
      section(set_.has_reference ? "Hardest passages" : "Check these first",
              "The passages with the most votes against the text.", parts.worst_passages) +
      section(set_.has_reference ? "Where the systems err" : "Where the systems disagree", note,
              parts.transcripts);
  const std::string figures = rates_html() + groups_html(Grouping::kRecording, "recording") +
                              groups_html(Grouping::kSpeaker, "speaker") +
                              groups_html(Grouping::kLabel, "label") + differences_html() +
                              confusions_html();
  // Without a reference, the reader has come to correct the words.
  return html::page(options.title, element("h1", escape(options.title)) + summary_html() +
                                       (set_.has_reference ? figures + words : words + figures));
}

}  // namespace quorum
