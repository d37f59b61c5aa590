#include "graph/arpa.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/log.h"
#include "base/log_math.h"
#include "base/text.h"
#include "graph/lang.h"
#include "io/input.h"

namespace quorum {
namespace {

class ArpaParser {
 public:
  ArpaParser(Input input, WordLookup find_word, std::optional<WordId> unknown_word)
      : input_(std::move(input)), find_word_(std::move(find_word)), unknown_word_(unknown_word) {}

  NgramModel parse() {
    read_header();
    std::vector<std::int64_t> found(declared_.size());
    for (int order = 1; next_line();) {
      if (line_.starts_with('\\')) {
        order = section_order(order);
      } else {
        read_ngram(order);
        ++found[order - 1];
      }
    }
    input_.finish();
    report(found);
    model_.finish();
    return std::move(model_);
  }

 private:
  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> format, Args&&... args) const {
    fail("{}:{}: {}", input_.name(), line_number_,
         fmt::format(format, std::forward<Args>(args)...));
  }

  /// Moves to the next line that holds anything. A TextReader would not do: text around the model
  /// may be in any encoding, and words may hold blanks.
  bool next_free_text() {
    do {
      if (input_.at_end()) return false;
      whole_line_ = input_.read_line();
      ++line_number_;
      if (whole_line_.starts_with("\xEF\xBB\xBF")) whole_line_.remove_prefix(3);
      if (whole_line_.ends_with('\x1A')) whole_line_.remove_suffix(1);
      line_ = trim(whole_line_);
    } while (line_.empty());
    return true;
  }

  /// Only spaces and tabs separate fields. To KenLM and SRILM, a vertical tab or a form feed in
  /// their text is a word, or a part of one.
  void split_fields() {
    if (!is_valid_utf8(line_)) {
      reject("invalid UTF-8 in '{}'; if the file is in a legacy encoding, convert it with iconv",
             excerpt(line_));
    }
    const auto separates = [](char c) { return c == ' ' || c == '\t'; };
    fields_.clear();
    for (auto next = whole_line_.begin(), end = whole_line_.end(); next != end;) {
      const auto first = std::find_if_not(next, end, separates);
      next = std::find_if(first, end, separates);
      if (first != next) fields_.emplace_back(first, next);
    }
  }

  /// The count of `ngram N=count`, with any blanks, if N is the next order.
  std::optional<std::int64_t> declared_count() const {
    std::string line(line_);
    std::erase_if(line, is_blank);
    const std::string start = fmt::format("ngram{}=", declared_.size() + 1);
    if (!line.starts_with(start)) return std::nullopt;
    return parse_number<std::int64_t>(std::string_view(line).substr(start.size()));
  }

  /// The model starts where \data\, its counts and \1-grams: follow one another.
  void read_header() {
    for (bool in_data = false; next_free_text();) {
      if (!declared_.empty() && line_ == "\\1-grams:") return;
      if (const auto count = in_data ? declared_count() : std::nullopt) {
        constexpr std::size_t kHighestOrder = 32;
        if (declared_.size() == kHighestOrder) reject("the order is over {}", kHighestOrder);
        declared_.push_back(*count);
      } else if (!in_data || !line_.starts_with('#')) {
        in_data = line_ == "\\data\\";
        declared_.clear();
      }
    }
    fail(
        "{}: this is not an ARPA language model: expected \\data\\, then lines like "
        "'ngram 1=20', then \\1-grams:",
        input_.name());
  }

  bool next_line() {
    if (!next_free_text()) fail("{}: there is no \\end\\; is the file truncated?", input_.name());
    return line_ != "\\end\\";
  }

  int section_order(int previous) const {
    for (int order = previous + 1; order <= std::ssize(declared_); ++order) {
      if (line_ == fmt::format("\\{}-grams:", order)) return order;
    }
    reject("'{}' is out of place in a model of order {}", excerpt(line_), declared_.size());
  }

  float cost_at(int field, std::string_view what) const {
    const double value = parse_number<double>(trim(fields_[field])).value_or(NAN);
    const auto cost = static_cast<float>(-std::numbers::ln10 * value);
    if (std::isnan(cost) || cost == -kInfiniteCost) {
      reject("expected {}, found '{}'", what, excerpt(fields_[field]));
    }
    return cost;
  }

  std::optional<WordId> word_id(std::string_view word) const {
    if (is_unknown_word_symbol(word)) return unknown_word_;
    if (word == kSentenceStart) return NgramModel::kStart;
    if (word == kSentenceEnd) return NgramModel::kEnd;
    if (is_reserved_word(word)) return std::nullopt;
    if (const auto id = find_word_(word)) return WordId{*id};
    if (word == "<S>") return NgramModel::kStart;
    if (word == "</S>") return NgramModel::kEnd;
    return std::nullopt;
  }

  void read_ngram(int order) {
    split_fields();
    const int size = static_cast<int>(fields_.size());
    if (size != order + 1 && size != order + 2) {
      reject("expected a log-probability, {} word{} and perhaps a back-off weight", order,
             order == 1 ? "" : "s");
    }
    const float cost = cost_at(0, "a log-probability");
    const float backoff_cost = size == order + 2 ? cost_at(order + 1, "a back-off weight") : 0;

    ngram_.clear();
    for (int i = 1; i <= order; ++i) {
      const std::optional<WordId> id = word_id(fields_[i]);
      if (order == 1 && !is_unknown_word_symbol(fields_[i])) count_word(fields_[i], id);
      if (!id || (*id == NgramModel::kStart && i > 1) || (*id == NgramModel::kEnd && i < order)) {
        return;
      }
      ngram_.push_back(*id);
    }
    const bool is_highest = order == std::ssize(declared_);
    if (!model_.add(ngram_, cost, is_highest ? 0 : backoff_cost) && num_repeated_++ == 0) {
      warn("{}:{}: an n-gram is repeated; the first of each counts", input_.name(), line_number_);
    }
  }

  void count_word(std::string_view word, std::optional<WordId> id) {
    constexpr int kMostShown = 5;
    if (id) {
      num_known_ += to_int(*id) > 0;
    } else if (num_unknown_++ < kMostShown) {
      examples_ += fmt::format("{}{}", examples_.empty() ? "" : ", ", excerpt(word));
    }
  }

  void report(const std::vector<std::int64_t>& found) const {
    const std::string& name = input_.name();
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (found[i] == declared_[i]) continue;
      warn("{}: the header promises {} {}-grams, but there are {}", name, declared_[i], i + 1,
           found[i]);
    }
    if (num_known_ == 0) {
      fail("{}: none of its words ({}) is in the lexicon; do they differ in case?", name,
           examples_);
    }
    if (!model_.has(NgramModel::kEnd)) fail("{}: there is no </s>, so no sentence can end", name);
    if (num_unknown_ > 0) {
      warn("{}: left out {} of its {} words, which are not in the lexicon, such as {}", name,
           num_unknown_, num_known_ + num_unknown_, examples_);
    }
  }

  Input input_;
  std::string_view whole_line_, line_;  // As read, and trimmed.
  std::vector<std::string_view> fields_;
  int line_number_ = 0;
  WordLookup find_word_;
  std::optional<WordId> unknown_word_;
  std::vector<std::int64_t> declared_;
  NgramModel model_;
  Words ngram_;
  std::int64_t num_known_ = 0, num_unknown_ = 0, num_repeated_ = 0;
  std::string examples_;
};

}  // namespace

NgramModel read_arpa(const std::string& name, const SymbolTable& words,
                     std::optional<WordId> unknown_word) {
  const auto find_word = [&](std::string_view word) { return words.find(word); };
  return ArpaParser(Input(name), find_word, unknown_word).parse();
}

NgramModel read_arpa(Input input, const WordLookup& find_word) {
  return ArpaParser(std::move(input), find_word, std::nullopt).parse();
}

}  // namespace quorum
