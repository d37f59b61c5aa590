#include "graph/arpa.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/log.h"
#include "base/log_math.h"
#include "graph/lang.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

class ArpaParser {
 public:
  ArpaParser(const std::string& name, const SymbolTable& words, std::optional<WordId> unknown_word)
      : text_(name), words_(words), unknown_word_(unknown_word) {}

  NgramModel parse() {
    read_header();
    std::vector<std::int64_t> found(declared_.size());
    for (int order = 1; next_line();) {
      if (text_.line().starts_with('\\')) {
        order = section_order(order);
      } else {
        read_ngram(order);
        ++found[order - 1];
      }
    }
    while (next_free_text()) {
    }  // Only the end shows that a pipe or a gzip stream was whole.
    report(found);
    model_.finish();
    return std::move(model_);
  }

 private:
  /// Text around the model may be in any encoding, so lines that the reader refuses are passed.
  bool next_free_text() {
    while (true) {
      const int line = text_.line_number();
      try {
        return text_.next();
      } catch (const Error&) {
        if (text_.line_number() == line) throw;
      }
    }
  }

  /// The count of `ngram N=count`, with any blanks, if N is the next order.
  std::optional<std::int64_t> declared_count() const {
    std::string line(text_.line());
    std::erase_if(line, is_blank);
    const std::string start = fmt::format("ngram{}=", declared_.size() + 1);
    if (!line.starts_with(start)) return std::nullopt;
    return parse_number<std::int64_t>(std::string_view(line).substr(start.size()));
  }

  /// The model starts where \data\, its counts and \1-grams: follow one another.
  void read_header() {
    for (bool in_data = false; next_free_text();) {
      if (!declared_.empty() && text_.line() == "\\1-grams:") return;
      if (const auto count = in_data ? declared_count() : std::nullopt) {
        constexpr std::size_t kHighestOrder = 32;
        if (declared_.size() == kHighestOrder) text_.reject("the order is over {}", kHighestOrder);
        declared_.push_back(*count);
      } else if (!in_data || !text_.line().starts_with('#')) {
        in_data = text_.line() == "\\data\\";
        declared_.clear();
      }
    }
    fail(
        "{}: this is not an ARPA language model: expected \\data\\, then lines like "
        "'ngram 1=20', then \\1-grams:",
        text_.name());
  }

  bool next_line() {
    if (!text_.next()) fail("{}: there is no \\end\\; is the file truncated?", text_.name());
    return text_.line() != "\\end\\";
  }

  int section_order(int previous) const {
    for (int order = previous + 1; order <= std::ssize(declared_); ++order) {
      if (text_.line() == fmt::format("\\{}-grams:", order)) return order;
    }
    text_.reject("'{}' is out of place in a model of order {}", excerpt(text_.line()),
                 declared_.size());
  }

  float cost_at(int field, std::string_view what) const {
    const auto cost = static_cast<float>(-std::numbers::ln10 * text_.number<double>(field, what));
    if (std::isnan(cost) || cost == -kInfiniteCost) text_.reject("expected {}", what);
    return cost;
  }

  std::optional<WordId> word_id(std::string_view word) const {
    if (is_unknown_word_symbol(word)) return unknown_word_;
    if (word == kSentenceStart) return NgramModel::kStart;
    if (word == kSentenceEnd) return NgramModel::kEnd;
    if (is_reserved_word(word)) return std::nullopt;
    if (const auto id = words_.find(word)) return WordId{*id};
    if (word == "<S>") return NgramModel::kStart;
    if (word == "</S>") return NgramModel::kEnd;
    return std::nullopt;
  }

  void read_ngram(int order) {
    const auto& fields = text_.words();
    const int size = static_cast<int>(fields.size());
    if (size != order + 1 && size != order + 2) {
      text_.reject("expected a log-probability, {} word{} and perhaps a back-off weight", order,
                   order == 1 ? "" : "s");
    }
    const float cost = cost_at(0, "a log-probability");
    const float backoff_cost = size == order + 2 ? cost_at(order + 1, "a back-off weight") : 0;

    ngram_.clear();
    for (int i = 1; i <= order; ++i) {
      const std::optional<WordId> id = word_id(fields[i]);
      if (order == 1 && !is_unknown_word_symbol(fields[i])) count_word(fields[i], id);
      if (!id || (*id == NgramModel::kStart && i > 1) || (*id == NgramModel::kEnd && i < order)) {
        return;
      }
      ngram_.push_back(*id);
    }
    const bool is_highest = order == std::ssize(declared_);
    if (!model_.add(ngram_, cost, is_highest ? 0 : backoff_cost) && num_repeated_++ == 0) {
      warn("{}:{}: an n-gram is repeated; the first of each counts", text_.name(),
           text_.line_number());
    }
  }

  void count_word(std::string_view word, std::optional<WordId> id) {
    constexpr int kMostShown = 5;
    if (id) {
      num_known_ += to_int(*id) > 0;
    } else if (num_unknown_++ < kMostShown) {
      examples_ += fmt::format("{}{}", examples_.empty() ? "" : ", ", word);
    }
  }

  void report(const std::vector<std::int64_t>& found) const {
    const std::string& name = text_.name();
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

  TextReader text_;
  const SymbolTable& words_;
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
  return ArpaParser(name, words, unknown_word).parse();
}

}  // namespace quorum
