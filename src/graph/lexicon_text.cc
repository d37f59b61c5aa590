// Reading a lexicon in the layouts of Kaldi, CMUdict, HTK, the Montreal Forced Aligner and
// spreadsheets. One line seldom shows the layout, so each step looks at the whole file.
#include <algorithm>
#include <map>
#include <tuple>

#include "graph/lang.h"
#include "graph/lexicon.h"
#include "graph/lexicon_fields.h"
#include "io/problems.h"

namespace quorum {
namespace lexicon_layout {
namespace {

class LexiconParser {
 public:
  LexiconParser(std::string name, Problems& problems)
      : name_(std::move(name)), problems_(problems) {}

  std::vector<LexiconEntry> parse(BareWords bare_words) {
    const bool whole = problems_.for_each_line(name_, [&](const TextReader& text) {
      if (text.line().starts_with(";;;")) return;
      lines_.push_back({text.line_number(), std::string(text.line())});
    });
    for (const char separator : {'\t', ',', ';', '|'}) turn_into_tabs(separator);
    split_lines();
    drop_lines_without_words();
    take_figures();
    drop_short_pauses();
    drop_comments();
    if (whole && lines_.empty()) problems_.error(name_, name_ + ": the lexicon has no words");
    warn_of_accidental_phones();

    std::vector<LexiconEntry> entries;
    for (Line& line : lines_) {
      if (check(line, bare_words)) entries.push_back(std::move(line.entry));
    }
    return entries;
  }

 private:
  struct Line {
    int number;
    std::string text;
    LexiconEntry entry;
  };

  template <class Test>
  bool most_lines(Test test) const {
    return 2 * std::ranges::count_if(lines_, test) > std::ssize(lines_);
  }
  void warn_of(const Line& line, std::string_view message) {
    problems_.warning(name_, fmt::format("{}:{}: {}", name_, line.number, message));
  }
  bool refuse(const Line& line, std::string_view message) {
    problems_.error(name_, fmt::format("{}:{}: {}", name_, line.number, message));
    return false;
  }

  /// Reads a spreadsheet's `word,phones` as `word<tab>phones`, and takes off its quotes.
  void turn_into_tabs(char separator) {
    const auto is_row = [&](const Line& line) {
      const std::size_t end = end_of_cell(line.text, separator);
      if (end == kNowhere || line.text.find('\t') < end) return false;
      if (line.text.front() == '"' && line.text[end - 1] == '"') return end > 2;
      return separator != '\t' && split_words(line.text.substr(0, end)).size() == 1;
    };
    std::erase_if(lines_, [&](const Line& line) {
      return line.text.find_first_not_of(separator) == kNowhere ||
             line.text == std::string("sep=") + separator;
    });
    if (!most_lines(is_row)) return;
    for (Line& line : lines_) line.text = with_tabs(line.text, separator);
  }

  void split_lines() {
    // Where tabs also come between phones they are just blanks, and do not show where a word ends.
    const auto has_tab_in_phones = [](const Line& line) {
      return phone_cells(line.text).size() > 1;
    };
    const bool has_columns =
        most_lines([](const Line& line) { return line.text.find('\t') != kNowhere; }) &&
        std::ranges::none_of(lines_, has_tab_in_phones);
    for (Line& line : lines_) {
      const std::vector<std::string_view> fields = split_words(line.text);
      auto next = fields.begin() + 1;
      std::string word(fields[0]);
      for (auto left = has_columns ? parts_before_tab(line.text) : 1; left > 1; --left) {
        word.append("_").append(*next++);
      }
      if (next > fields.begin() + 1) {
        warn_of(line, fmt::format("a word cannot hold a space, so this one is read as {}", word));
      }
      line.entry = {without_variant_number(word), {next, std::find(next, fields.end(), "#")}};
      drop_brackets(line.entry.phones);
    }
  }

  void drop_lines_without_words() {
    const auto is_heading = [&](const Line& line) {
      const auto is_one_of = [](std::string field, std::string_view names) {
        for (char& c : field) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        return std::ranges::count(split_words(names), field) > 0;
      };
      return line.number == lines_[0].number && !line.entry.phones.empty() &&
             is_one_of(line.entry.word, "word words") &&
             is_one_of(line.entry.phones.back(), "pronunciation pronunciations phones phonemes");
    };
    if (!lines_.empty() && is_heading(lines_[0])) lines_.erase(lines_.begin());
    std::erase_if(lines_, [&](const Line& line) {
      if (!is_reserved_word(line.entry.word)) return false;
      warn_of(line, "left out the reserved word " + line.entry.word);
      return true;
    });
  }

  /// Before its phones a line may have a probability, and after that three figures for silence.
  void take_figures() {
    const auto starts_with = [](const Line& line, auto test) {
      return !line.entry.phones.empty() && test(line.entry.phones[0]);
    };
    const auto is_probability = [](std::string_view field) {
      return field == "1" || is_fraction(field);
    };
    bool any_fraction = false, all_probable = true, any_numbered_phone = false;
    for (const Line& line : lines_) {
      const auto& fields = line.entry.phones;
      any_fraction |= starts_with(line, is_fraction) || line.text.find("\t1\t") != kNowhere;
      all_probable &= fields.empty() || starts_with(line, is_probability);
      any_numbered_phone |=
          std::any_of(std::ranges::find_if_not(fields, is_figure), fields.end(), is_whole_number) ||
          (!fields.empty() && is_whole_number(fields.back()));
    }
    for (Line& line : lines_) {
      auto& fields = line.entry.phones;
      const bool has_probability = starts_with(line, is_fraction) ||
                                   (starts_with(line, is_probability) &&
                                    (all_probable || (any_fraction && !any_numbered_phone)));
      if (!has_probability) continue;
      line.entry.probability = parse_figure(fields[0]).value_or(0);
      const bool has_silence_figures =
          fields.size() > 4 && std::all_of(&fields[1], &fields[4], is_figure) &&
          (!any_numbered_phone || std::any_of(&fields[1], &fields[4], is_fraction));
      fields.erase(fields.begin(), fields.begin() + (has_silence_figures ? 4 : 1));
    }
  }

  /// HTK's dictionaries end each word in `sp`. Here the optional silence does that work.
  void drop_short_pauses() {
    const auto has_pause = [](const Line& line) {
      return line.entry.phones.size() > 1 && line.entry.phones.back() == "sp";
    };
    if (!most_lines(has_pause)) return;
    warn_of(
        *std::ranges::find_if(lines_, has_pause),
        "the short pause sp is left out here and after other words; silence is optional anyway");
    for (Line& line : lines_) {
      if (has_pause(line)) line.entry.phones.pop_back();
    }
  }

  std::map<std::string, int, std::less<>> count_phones() const {
    std::map<std::string, int, std::less<>> uses;
    for (const Line& line : lines_) {
      for (const std::string& phone : line.entry.phones) ++uses[phone];
    }
    return uses;
  }

  /// `#` is a word only if other words have its phones.
  void drop_comments() {
    const auto uses = count_phones();
    std::erase_if(lines_, [&](const Line& line) {
      const auto& phones = line.entry.phones;
      const auto is_its_own = [&](const std::string& phone) {
        return uses.at(phone) == std::ranges::count(phones, phone);
      };
      const bool is_comment =
          line.entry.word == "#" && (phones.empty() || std::ranges::any_of(phones, is_its_own));
      if (is_comment) warn_of(line, "left out this line, which looks like a comment");
      return is_comment;
    });
  }

  void warn_of_accidental_phones() {
    constexpr int kFewestLines = 50;  // In a shorter lexicon, many true phones occur once.
    const auto has_further_column = [](const Line& line) {
      const std::vector<std::string_view> cells = phone_cells(line.text);
      return cells.size() > 1 && split_words(cells[0]).size() > 1;
    };
    if (const auto wide = std::ranges::find_if(lines_, has_further_column); wide != lines_.end()) {
      warn_of(*wide,
              "a column follows the phones, and is read as more phones; remove it if it is not");
    }
    const auto uses = count_phones();
    for (const Line& line : lines_) {
      const auto& [word, phones, probability] = line.entry;
      const std::size_t comma = word.rfind(',');
      if (comma != kNowhere && comma > 0 &&
          (comma + 1 == word.size() || uses.contains(std::string_view(word).substr(comma + 1)))) {
        warn_of(line, fmt::format("the comma is read as part of the word '{}'", word));
      } else if (std::ssize(lines_) >= kFewestLines && phones.size() > 2 &&
                 uses.at(phones[0]) == 1) {
        warn_of(line, fmt::format("no other word has the phone '{}'; if it is part of the word, "
                                  "join the two with _",
                                  phones[0]));
      }
    }
  }

  bool check(const Line& line, BareWords bare_words) {
    const auto& [word, phones, probability] = line.entry;
    if (!(probability > 0 && probability <= 1)) {
      return refuse(line, fmt::format("the probability of '{}' must be above 0 and up to 1", word));
    }
    if (phones.empty() && bare_words == BareWords::kRefuse) {
      return refuse(line, fmt::format("'{}' has no phones", word));
    }
    for (const std::string& phone : phones) {
      if (phone.starts_with('#') || phone == "<eps>") {
        return refuse(line, fmt::format("'{}' cannot be a phone; such names are reserved", phone));
      }
      if (is_fraction(phone)) {
        return refuse(line, fmt::format("{} cannot be a phone; before its phones, '{}' may have a "
                                        "probability, or that and three figures for silence",
                                        phone, word));
      }
    }
    return true;
  }

  const std::string name_;
  Problems& problems_;
  std::vector<Line> lines_;
};

}  // namespace
}  // namespace lexicon_layout

std::vector<LexiconEntry> read_lexicon(const std::string& name, BareWords bare_words) {
  Problems problems;
  return read_lexicon(name, problems, bare_words);
}

std::vector<LexiconEntry> read_lexicon(const std::string& name, Problems& problems,
                                       BareWords bare_words) {
  std::vector<LexiconEntry> entries =
      lexicon_layout::LexiconParser(name, problems).parse(bare_words);
  sort_lexicon(entries);
  return entries;
}

void sort_lexicon(std::vector<LexiconEntry>& entries) {
  const auto key = [](const LexiconEntry& entry) { return std::tie(entry.word, entry.phones); };
  std::ranges::stable_sort(entries, {}, key);
  const auto same = [&](const auto& a, const auto& b) { return key(a) == key(b); };
  entries.erase(std::unique(entries.begin(), entries.end(), same), entries.end());
}

}  // namespace quorum
