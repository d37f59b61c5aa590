#include "graph/written_text.h"

#include <unicode/locid.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <filesystem>

#include "graph/lang.h"
#include "io/text_reader.h"
#include "normalise/spelling.h"
#include "normalise/spoken.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

icu::UnicodeString to_icu(std::string_view text) {
  return icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
}

std::string folded_spelling(std::string_view word) {
  std::string folded;
  for (const std::string& letter : letters_of(word)) folded += letter;
  return folded;
}

bool starts_in_lower_case(std::string_view token) { return u_islower(to_icu(token).char32At(0)); }

/// Whether it ends in a full stop or the like, and is no initial or short title such as "Mr.".
bool has_sentence_mark(std::string_view token) {
  icu::UnicodeString text = to_icu(token);
  const auto last = [&] { return text.char32At(text.length() - 1); };
  const auto ends = [&] { return u_hasBinaryProperty(last(), UCHAR_S_TERM); };
  while (text.length() > 1 && u_ispunct(last()) && !ends()) text.truncate(text.length() - 1);
  const bool is_short = text.length() <= 3 || text == u"Mrs.";
  return ends() && !(last() == '.' && is_short && u_isupper(text.char32At(0)));
}

/// Collects tokens and normalises them many at a time, since each call of ICU's speller is slow.
class SentenceCollector {
 public:
  SentenceCollector(WrittenText& text, const LexiconSpelling& spelling, const std::string& language)
      : text_(text), spelling_(spelling), language_(language) {}

  void add(std::string_view token, bool starts_sentence) {
    constexpr std::size_t kBatch = 50'000;
    if (starts_sentence && tokens_.size() > kBatch) flush();
    sentence_of_.push_back(tokens_.empty() ? 0 : sentence_of_.back() + starts_sentence);
    tokens_.emplace_back(token);
  }

  void flush() {
    const std::vector<std::string_view> tokens(tokens_.begin(), tokens_.end());
    int previous = -1;  // The token of the last word.
    for (const NormalWord& word : spoken_words(tokens, language_)) {
      if (previous >= 0 && sentence_of_[word.begin] != sentence_of_[previous]) end_sentence();
      const std::optional<std::string_view> whole = find_whole(tokens[word.begin]);
      if (!whole) text_.sentences.push_back(text_.words.add(spelling_.respell(word.text)));
      if (whole && word.begin != previous) text_.sentences.push_back(text_.words.add(*whole));
      previous = word.begin;
    }
    if (previous >= 0) end_sentence();
    tokens_.clear();
    sentence_of_.clear();
  }

 private:
  void end_sentence() { text_.sentences.end_row(); }

  /// So that a lexicon's "C++", "e-mail" or "7" is not taken apart.
  std::optional<std::string_view> find_whole(std::string_view token) const {
    if (const auto word = spelling_.find(token)) return word;
    icu::UnicodeString core = to_icu(token);
    while (u_ispunct(core.char32At(0))) core.remove(0, 1);
    while (u_ispunct(core.char32At(core.length() - 1)) && !core.endsWith(u"%")) {
      core.truncate(core.length() - 1);
    }
    std::string bare;
    return token.starts_with('-') ? std::nullopt : spelling_.find(core.toUTF8String(bare));
  }

  WrittenText& text_;
  const LexiconSpelling& spelling_;
  const std::string& language_;
  std::vector<std::string> tokens_;
  std::vector<int> sentence_of_;
};

}  // namespace

LexiconSpelling::LexiconSpelling(const SymbolTable& words) : words_(words) {
  int upper_less_lower = 0;
  for (int id = 1; id < words.size(); ++id) {
    const std::string& word = words.symbol(id);
    if (is_reserved_word(word)) continue;
    by_folded_word_.emplace(folded_spelling(word), id);
    if (word != in_upper_case(word)) {
      --upper_less_lower;
    } else if (u_isupper(to_icu(word).char32At(0))) {
      ++upper_less_lower;
    }
  }
  is_upper_case_ = upper_less_lower > 0;
}

std::optional<std::string_view> LexiconSpelling::find(std::string_view word) const {
  if (is_reserved_word(word)) return std::nullopt;
  if (const auto id = words_.find(word)) return words_.symbol(*id);
  const auto found = by_folded_word_.find(folded_spelling(word));
  if (found == by_folded_word_.end()) return std::nullopt;
  return words_.symbol(found->second);
}

std::string LexiconSpelling::respell(std::string_view word) const {
  if (const auto known = find(word)) return std::string(*known);
  return is_upper_case_ ? in_upper_case(word) : std::string(word);
}

WrittenText WrittenText::read(const std::string& source, Layout layout,
                              const LexiconSpelling& spelling, const std::string& language) {
  const bool is_data_dir = std::filesystem::is_directory(source);
  const bool is_prose = layout == Layout::kProse && !is_data_dir;
  TextReader lines(is_data_dir ? source + "/text" : source);
  WrittenText text{lines.name()};
  SentenceCollector collector(text, spelling, language);
  bool is_punctuated = false, after_mark = false;
  for (int previous_line = 0; lines.next(); previous_line = lines.line_number()) {
    const auto tokens = std::span(lines.words()).subspan(is_data_dir ? 1 : 0);
    for (const std::string_view& token : tokens) {
      // In punctuated text, a line that starts in lower case goes on with a wrapped sentence.
      const bool is_wrapped = is_punctuated && !after_mark && starts_in_lower_case(token) &&
                              lines.line_number() == previous_line + 1;
      collector.add(token, &token == tokens.data() ? !is_wrapped
                                                   : after_mark && !starts_in_lower_case(token));
      after_mark = is_prose && has_sentence_mark(token);
      is_punctuated |= after_mark;
    }
  }
  collector.flush();
  if (text.sentences.size() == 0) fail("{}: there are no words in it", text.name);
  return text;
}

Ragged<int> WrittenText::numbered_by(const SymbolTable& table) const {
  std::vector<int> numbers(words.size());
  for (int id = 0; id < words.size(); ++id) numbers[id] = table.find(words.symbol(id)).value_or(0);
  Ragged<int> result = sentences;
  for (int& word : result.values()) word = numbers[word];
  return result;
}

}  // namespace quorum
