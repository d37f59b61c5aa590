#include "score/glm.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "text/choices.h"

namespace quorum {
namespace {

constexpr std::size_t kLongestRule = 4096;
constexpr std::size_t kMostRules = 100000;

char to_capital(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

std::string to_capitals(std::string_view text) {
  std::string capitals(text);
  std::ranges::transform(capitals, capitals.begin(), to_capital);
  return capitals;
}

/// Where the bracket or quote closes that opens the text, or 0 if none does.
std::size_t closing_mark(std::string_view text) {
  if (!text.starts_with('[') && !text.starts_with('"')) return 0;
  const std::size_t end = text.find(text[0] == '[' ? ']' : '"', 1);
  return end == text.npos ? 0 : end;
}

/// Brackets and double quotes keep the blanks at a field's ends. A single quote is a letter.
std::string rule_field(std::string_view text) {
  text = trim(text);
  const bool is_bounded = closing_mark(text) > 0 && text.back() == text[closing_mark(text)];
  return std::string(is_bounded ? text.substr(1, text.size() - 2) : text);
}

std::string_view quoted_value(const TextReader& reader, std::string_view line) {
  const std::size_t open = line.find_first_of("'\"");
  const std::size_t close = open == line.npos ? open : line.find(line[open], open + 1);
  if (close == line.npos) reader.reject("expected a value in quotes, found '{}'", excerpt(line));
  return line.substr(open + 1, close - open - 1);
}

std::vector<std::string> read_inputs(const TextReader& reader) {
  std::string_view pattern = quoted_value(reader, reader.line());
  if (pattern == ".*") return {};
  if (pattern.starts_with('(') && pattern.ends_with(')')) {
    pattern = pattern.substr(1, pattern.size() - 2);
  }
  std::vector<std::string> inputs;
  for (const std::string_view name : split(pattern, '|')) {
    inputs.push_back(to_capitals(name));
    if (inputs.size() > 8 ||
        !std::ranges::all_of(inputs.back(), [](char c) { return c >= 'A' && c <= 'Z'; })) {
      reader.reject("expected names such as \"hyp\" or \"ctm|trn\", found '{}'", excerpt(pattern));
    }
  }
  return inputs;
}

void make_optional(WrittenWords& words) {
  for (WrittenWord& word : words) {
    for (WrittenWords& alternative : word.alternatives) make_optional(alternative);
    if (word.is_choice() || word.optional) continue;
    word = {.text = "(" + word.text + ")", .optional = true};
  }
}

}  // namespace

Glm::Glm(TextReader reader) {
  std::string comment;
  std::vector<std::string> inputs;
  std::vector<Rule> rules;
  while (reader.next()) {
    if (comment.empty()) {
      // NIST takes any first token for the mark of comments, which would hide a bad first rule.
      const std::string_view first = reader.words()[0];
      const bool is_mark = first.find_first_not_of("#%!/") == first.npos;
      comment = is_mark && reader.line().find("=>") == first.npos ? first : ";;";
    }
    const std::string_view line = trim(reader.line().substr(0, reader.line().find(comment)));
    if (line.size() > kLongestRule) reader.reject("a rule may have {} bytes", kLongestRule);
    if (line.empty()) {
      const std::string_view remark = trim(trim(reader.line()).substr(comment.size()));
      if (remark.starts_with("INPUT_DEPENDENT_APPLICATION")) inputs = read_inputs(reader);
    } else if (line.starts_with('*') && line.find("=>") == line.npos) {
      read_setting(reader, line);
    } else {
      if (rules.size() == kMostRules) reader.reject("a GLM file may have {} rules", kMostRules);
      rules.push_back(read_rule(reader, line));
      rules.back().inputs = inputs;
    }
  }
  if (comment.empty()) fail("{}: the GLM file is empty", reader.name());
  for (Rule& rule : rules) add(std::move(rule));
}

void Glm::read_setting(const TextReader& reader, std::string_view line) {
  const std::string setting = to_capitals(trim(line.substr(1)));
  const bool is_copy = setting.starts_with("COPY_NO_HIT");
  if (!is_copy && !setting.starts_with("CASE_SENSITIVE")) return;  // The rest change no result.
  const std::string_view value = quoted_value(reader, setting);
  const bool yes = value == "T" || value == "TRUE" || value == "YES";
  if (!yes && value != "F" && value != "FALSE" && value != "NO") {
    reader.reject("expected 'T' or 'F', found '{}'", excerpt(value));
  }
  (is_copy ? copies_the_rest_ : heeds_case_) = yes;
}

Glm::Rule Glm::read_rule(const TextReader& reader, std::string_view line) {
  const std::size_t arrow = line.find("=>");
  if (arrow == line.npos) reader.reject("expected a GLM rule 'A => B', found '{}'", excerpt(line));
  std::string closed(trim(line.substr(arrow + 2)));
  if (closed.starts_with('[') && closing_mark(closed) == 0) closed += ']';  // As NIST's files need.
  const std::string_view rest = closed;
  const std::size_t slash = rest.find('/', closing_mark(rest));
  Rule rule{rule_field(line.substr(0, arrow)), rule_field(rest.substr(0, slash))};
  if (rule.from.empty()) reader.reject("the rule has nothing before '=>'");
  if (slash == rest.npos) return rule;

  const std::string_view context = trim(rest.substr(slash + 1));
  const std::size_t place = context.find("__", closing_mark(context));
  if (place == context.npos) {
    reader.reject(
        "expected a context 'C __ D' after the slash; alternatives need brackets, as in [{{A / "
        "B}}]");
  }
  std::string_view right = context.substr(place);
  right.remove_prefix(std::min(right.find_first_not_of('_'), right.size()));
  if (const std::size_t open = right.find('['); open != right.npos) right.remove_prefix(open);
  rule.left = rule_field(context.substr(0, place));
  rule.right = rule_field(right);
  return rule;
}

void Glm::add(Rule rule) {
  if (!heeds_case_) {
    for (std::string* text : {&rule.from, &rule.left, &rule.right}) *text = to_capitals(*text);
  }
  by_first_byte_[static_cast<unsigned char>(rule.from[0])].push_back(std::ssize(rules_));
  rules_.push_back(std::move(rule));
}

Glm Glm::for_input(std::string_view side, std::string_view format) const {
  Glm chosen;
  chosen.copies_the_rest_ = copies_the_rest_;
  chosen.heeds_case_ = heeds_case_;
  for (const Rule& rule : rules_) {
    if (rule.inputs.empty() || std::ranges::count(rule.inputs, to_capitals(side)) > 0 ||
        std::ranges::count(rule.inputs, to_capitals(format)) > 0) {
      chosen.add(rule);
    }
  }
  return chosen;
}

std::string Glm::rewrite(std::string_view text) const {
  const std::string padded = fmt::format(" {} ", text);  // The ends count as blanks.
  const std::string compared = to_capitals(padded);
  const std::string_view seen = compared;
  std::string result;
  for (std::size_t at = 0; at < seen.size();) {
    const auto& candidates = by_first_byte_[static_cast<unsigned char>(seen[at])];
    const auto hit = std::ranges::find_if(candidates, [&](int r) {
      const Rule& rule = rules_[r];
      return seen.substr(at).starts_with(rule.from) && seen.substr(0, at).ends_with(rule.left) &&
             seen.substr(at + rule.from.size()).starts_with(rule.right);
    });
    if (hit != candidates.end()) {
      result += rules_[*hit].to;
      at += rules_[*hit].from.size();
    } else {
      if (copies_the_rest_) result += padded[at];
      ++at;
    }
  }
  return result;
}

WrittenWords Glm::rewrite(const WrittenWords& words) const {
  const auto is_ordinary = [](const WrittenWord& w) { return !w.optional && !w.is_choice(); };
  WrittenWords result;
  for (auto word = words.begin(); word != words.end();) {
    if (word->is_choice()) {
      for (WrittenWords& alternative : result.emplace_back(*word++).alternatives) {
        alternative = rewrite(alternative);
      }
      continue;
    }
    const bool optional = word->optional;
    const auto end = optional ? word + 1 : std::find_if_not(word, words.end(), is_ordinary);
    std::string text;
    for (; word != end; ++word) (text += text.empty() ? "" : " ") += word->bare();
    text = rewrite(text);
    std::optional<WrittenWords> parsed = parse_choices(text);
    WrittenWords run = parsed ? std::move(*parsed) : to_written_words(text);
    if (optional) make_optional(run);
    std::ranges::move(run, std::back_inserter(result));
  }
  return result;
}

}  // namespace quorum
