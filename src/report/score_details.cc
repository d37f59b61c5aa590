#include "report/score_details.h"

#include <algorithm>
#include <array>

#include "io/output.h"
#include "normalise/letters.h"
#include "report/cells.h"
#include "text/json_string.h"

namespace quorum {
namespace {

char verdict_letter(Verdict verdict) { return "CSDI"[static_cast<int>(verdict)]; }

/// The reference above the hypothesis, and a letter under each error, in lines of `width`.
std::string alignment_lines(const WordAlignment& alignment, const Vocabulary& vocabulary,
                            int width) {
  constexpr int kLabelWidth = 4;
  std::string text;
  std::array<std::string, 3> lines;
  int used = 0;
  const auto end_lines = [&] {
    for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
    text += fmt::format("REF:{}\nHYP:{}\n", lines[0], lines[1]);
    text += lines[2].empty() ? "\n" : fmt::format("    {}\n\n", lines[2]);
    lines = {};
    used = 0;
  };
  for (const AlignedWord& word : alignment) {
    const bool is_error = word.verdict != Verdict::kCorrect;
    std::array<std::string, 3> cells{"", "",
                                     is_error ? std::string{verdict_letter(word.verdict)} : ""};
    if (word.truth != kNoWord) cells[0] = printable(vocabulary.spelling(word.truth));
    if (word.said != kNoWord) cells[1] = printable(vocabulary.spelling(word.said));
    const int columns = std::max({1, display_width(cells[0]), display_width(cells[1])});
    if (used > 0 && kLabelWidth + used + 1 + columns > width) end_lines();
    for (int row = 0; row < 3; ++row) {
      const char filler = is_error && cells[row].empty() ? '*' : ' ';
      ((lines[row] += ' ') += cells[row]).append(columns - display_width(cells[row]), filler);
    }
    used += 1 + columns;
  }
  end_lines();
  return text;
}

std::string confusion_lines(std::string_view heading, const std::vector<Confusion>& confusions) {
  if (confusions.empty()) return {};
  std::string text = fmt::format("\nCommonest {}\n", heading);
  for (const auto& [count, truth, said] : confusions) {
    const std::string_view arrow = truth.empty() || said.empty() ? "" : " -> ";
    text += fmt::format("{:7}  {}{}{}\n", count, printable(truth), arrow, printable(said));
  }
  return text;
}

std::string json_word(std::string_view word) { return word.empty() ? "null" : json_string(word); }

std::string json_counts(const ErrorCounts& counts) {
  return fmt::format(
      R"("wer": {:.2f}, "errors": {}, "words": {}, "correct": {}, "substitutions": {}, )"
      R"("deletions": {}, "insertions": {})",
      counts.rate(), counts.errors(), counts.words,
      counts.words - counts.substitutions - counts.deletions, counts.substitutions,
      counts.deletions, counts.insertions);
}

/// An item on each line.
std::string json_list(const std::vector<std::string>& items) {
  std::string text = "[";
  for (const std::string& item : items) (text += text.size() > 1 ? ",\n    " : "\n    ") += item;
  return text + (items.empty() ? "]" : "\n  ]");
}

std::string json_alignment(const WordAlignment& alignment, const Vocabulary& vocabulary) {
  const auto spelt = [&](WordId word) {
    return word == kNoWord ? "null" : json_string(vocabulary.spelling(word));
  };
  std::string text;
  for (const AlignedWord& word : alignment) {
    text += fmt::format(R"({}["{}", {}, {}])", text.empty() ? "" : ", ",
                        verdict_letter(word.verdict), spelt(word.truth), spelt(word.said));
  }
  return "[" + text + "]";
}

}  // namespace

void DetailOptions::register_with(Options& options) {
  options.add("groups", groups, "Also score each group of a file such as utt2spk or utt2snr.");
  options.add_choice("group-by", grouping, {"none", "speaker", "recording", "label"},
                     "Also score each of the reference's speakers, recordings or STM labels.");
  options.add("confusions", confusions,
              "Also list this many of the commonest substitutions, deletions and insertions.",
              at_least(0));
  options.add("alignments", alignments, "Also show each utterance that has errors, word by word.");
  options.add("width", width, "The columns of a line of --alignments.", at_least(20));
  options.add("json", json,
              "Also write the results as JSON to this file. With -, nothing else is printed.");
}

void ScoreDetails::write() const {
  Groups groups = sum_by(score, options.grouping);
  if (!options.groups.empty()) {
    for (auto& group : sum_by_listed_group(score, read_groups(options.groups))) {
      groups.push_back(std::move(group));
    }
  }
  if (!options.json.empty()) write_text(options.json, to_json(groups));
  if (options.json != "-") write_text("-", to_text(groups));
}

std::string ScoreDetails::to_text(const Groups& groups) const {
  std::string text = format_score(score, measure);
  for (const auto& [group, counts] : groups) {
    text += fmt::format("{} {}\n", format_counts(counts, measure), printable(group));
  }
  if (options.confusions > 0) {
    const Confusions confusions = commonest_confusions(score, vocabulary, options.confusions);
    text += confusion_lines("substitutions (reference -> hypothesis)", confusions.substitutions) +
            confusion_lines("deletions", confusions.deletions) +
            confusion_lines("insertions", confusions.insertions);
  }
  if (!options.alignments) return text;
  text += '\n';
  for (std::size_t u = 0; u < score.utterances.size(); ++u) {
    const auto& [key, counts] = score.utterances[u];
    if (counts.errors() == 0) continue;
    text += fmt::format("{}  {}\n", printable(key), format_counts(counts, measure));
    text += alignment_lines(score.alignments[u], vocabulary, options.width);
  }
  return text;
}

std::string ScoreDetails::to_json(const Groups& groups) const {
  std::vector<std::string> group_items, confusion_items, utterance_items;
  for (const auto& [group, counts] : groups) {
    group_items.push_back(
        fmt::format(R"({{"name": {}, {}}})", json_string(group), json_counts(counts)));
  }
  const Confusions confusions = commonest_confusions(score, vocabulary, options.confusions);
  for (const auto* list :
       {&confusions.substitutions, &confusions.deletions, &confusions.insertions}) {
    for (const auto& [count, truth, said] : *list) {
      confusion_items.push_back(fmt::format(R"({{"count": {}, "reference": {}, "hypothesis": {}}})",
                                            count, json_word(truth), json_word(said)));
    }
  }
  int num_wrong = 0;
  for (std::size_t u = 0; u < score.utterances.size(); ++u) {
    const auto& [key, counts] = score.utterances[u];
    num_wrong += counts.errors() > 0;
    const std::string alignment =
        options.alignments ? R"(, "alignment": )" + json_alignment(score.alignments[u], vocabulary)
                           : "";
    utterance_items.push_back(fmt::format(R"({{"key": {}, "speaker": {}, {}{}}})", json_string(key),
                                          json_word(score.sources[u]->speaker), json_counts(counts),
                                          alignment));
  }
  return fmt::format(R"({{
  "quorum_score": 1,
  "measure": "{}",
  {},
  "sentences": {}, "sentences_with_errors": {}, "missing": {},
  "groups": {},
  "confusions": {},
  "utterances": {}
}}
)",
                     measure, json_counts(score.total), score.utterances.size(), num_wrong,
                     score.num_missing, json_list(group_items), json_list(confusion_items),
                     json_list(utterance_items));
}

}  // namespace quorum
