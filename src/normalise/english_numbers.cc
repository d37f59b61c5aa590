#include "normalise/english_numbers.h"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "base/text.h"
#include "normalise/decimal.h"

namespace quorum {
namespace {

enum class NumberForm { kCardinal, kOrdinal, kDecade };

struct NumberWord {
  std::int64_t value = 0;
  NumberForm form = NumberForm::kCardinal;
};

std::unordered_map<std::string_view, NumberWord> number_words() {
  std::unordered_map<std::string_view, NumberWord> table;
  const auto add = [&](std::string_view words, NumberForm form, std::int64_t value, auto next) {
    for (const std::string_view word : split_words(words)) {
      table[word] = {value, form};
      value = next(value);
    }
  };
  const auto counting = [](std::int64_t n) { return n < 20 ? n + 1 : n + 10; };
  const auto thousands = [](std::int64_t n) { return n * 1000; };
  add("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
      "fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty "
      "ninety hundred",
      NumberForm::kCardinal, 0, counting);
  add("first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth "
      "thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth "
      "thirtieth fortieth fiftieth sixtieth seventieth eightieth ninetieth hundredth",
      NumberForm::kOrdinal, 1, counting);
  add("twenties thirties forties fifties sixties seventies eighties nineties", NumberForm::kDecade,
      20, counting);
  add("thousand million billion trillion", NumberForm::kCardinal, 1000, thousands);
  add("thousandth millionth", NumberForm::kOrdinal, 1000, thousands);
  return table;
}

/// A number, and the place of the word after it.
struct Reading {
  Decimal value;
  NumberForm form = NumberForm::kCardinal;
  std::size_t end = 0;

  bool can_go_on() const { return form == NumberForm::kCardinal; }
};

/// Reads the longest number that starts at one word, by recursive descent.
class NumberReader {
 public:
  NumberReader(const NormalWords& words, std::size_t start) : words_(words), start_(start) {}

  std::optional<Reading> read() const {
    if (const auto numeral = Decimal::parse(word(start_)))
      return scaled({*numeral, {}, start_ + 1});
    // "point" alone is usually the noun, as in "at this point one of us".
    if (word(start_) == "point") {
      const Reading small = with_fraction({{}, {}, start_});
      const bool counts =
          small.end > start_ && (scale_at(small.end) || word(small.end) == "percent");
      return counts ? std::optional(scaled(small)) : std::nullopt;
    }
    std::optional<Reading> whole = cardinal();
    if (!whole || !whole->can_go_on()) return whole;
    const Reading exact = with_fraction(*whole);
    return exact.end > whole->end ? scaled(exact) : exact;
  }

 private:
  std::string_view word(std::size_t at) const {
    return at == start_ ? words_[at].text : continuation(words_, at);
  }

  std::optional<NumberWord> number_at(std::size_t at, std::int64_t least, std::int64_t most) const {
    static const auto kTable = number_words();
    const auto found = kTable.find(word(at));
    const bool fits =
        found != kTable.end() && found->second.value >= least && found->second.value <= most;
    return fits ? std::optional(found->second) : std::nullopt;
  }

  std::optional<NumberWord> hundred_at(std::size_t at) const { return number_at(at, 100, 100); }
  std::optional<NumberWord> scale_at(std::size_t at) const {
    return number_at(at, 1000, INT64_MAX);
  }
  std::size_t past_and(std::size_t at) const { return word(at) == "and" ? at + 1 : at; }

  std::optional<int> digit_at(std::size_t at) const {
    if (word(at) == "oh" || word(at) == "o") return 0;
    const auto digit = number_at(at, 0, 9);
    if (!digit || digit->form != NumberForm::kCardinal) return {};
    return digit->value;
  }

  std::optional<Reading> below_hundred(std::size_t at, int least) const {
    const auto first = number_at(at, least, 99);
    if (!first) return {};
    const auto unit = number_at(at + 1, 1, 9);
    if (first->value >= 20 && first->form == NumberForm::kCardinal && unit) {
      return Reading{{first->value + unit->value}, unit->form, at + 2};
    }
    return Reading{{first->value}, first->form, at + 1};
  }

  /// The "eighty four" or "oh five" with which a year, a time or a price goes on.
  std::optional<Reading> second_pair(std::size_t at) const {
    if (digit_at(at) == 0 && word(at) != "zero" && digit_at(at + 1) > 0) {
      return Reading{{digit_at(at + 1).value_or(0)}, {}, at + 2};
    }
    auto pair = below_hundred(at, 10);
    if (!pair || pair->form != NumberForm::kOrdinal) return pair;
    // The "first" of "twenty twenty first quarter" is a word apart.
    if (pair->end == at + 1) return {};
    return Reading{{pair->value.whole / 10 * 10}, {}, at + 1};
  }

  /// "nineteen eighty four", but not the "three twenty" of "quarter three twenty twenty".
  Reading with_second_pair(const Reading& first) const {
    const auto is_century = [](const Reading& r) {
      return r.value.whole == 19 || r.value.whole == 20;
    };
    const auto second = second_pair(first.end);
    if (!second || first.value.whole == 0 || first.value.whole > 20 || hundred_at(second->end)) {
      return first;
    }
    const bool starts_year = is_century(*second) && second_pair(second->end);
    const bool repeats = second->value.whole == first.value.whole;
    if (!is_century(first) && (starts_year || repeats)) return first;
    return {{100 * first.value.whole + second->value.whole}, second->form, second->end};
  }

  /// What may stand before "thousand": up to "ninety nine hundred and ninety nine".
  std::optional<Reading> group(std::size_t at) const {
    std::optional<Reading> head = below_hundred(at, at == start_ ? 0 : 1);
    if (!head && at == start_) {
      if (hundred_at(at)) head = Reading{{1}, {}, at};
      const auto unit = hundred_at(at + 1) ? hundred_at(at + 1) : scale_at(at + 1);
      // "a hundredth" is a share, and not a rank.
      if (word(at) == "a" && unit && unit->form == NumberForm::kCardinal) head = {{1}, {}, at + 1};
    }
    if (!head || !head->can_go_on()) return head;
    const auto hundred = hundred_at(head->end);
    if (!hundred) return at == start_ ? with_second_pair(*head) : head;

    const Reading round{{100 * head->value.whole}, hundred->form, head->end + 1};
    const auto rest = below_hundred(past_and(round.end), 1);
    // "one hundred and two hundred" are two numbers.
    if (!round.can_go_on() || !rest || hundred_at(rest->end)) return round;
    return Reading{{round.value.whole + rest->value.whole}, rest->form, rest->end};
  }

  std::optional<Reading> cardinal() const {
    std::optional<Reading> total;
    std::int64_t last_scale = INT64_MAX;
    for (auto part = group(start_); part; part = group(past_and(total->end))) {
      const auto scale = part->can_go_on() ? scale_at(part->end) : std::nullopt;
      if (scale) part = {{part->value.whole * scale->value}, scale->form, part->end + 1};
      if (part->value.whole >= last_scale) break;  // As in "two million and three million".
      if (total) part->value.whole += total->value.whole;
      total = part;
      if (!scale || !part->can_go_on()) break;
      last_scale = scale->value;
    }
    return total;
  }

  Reading with_fraction(Reading number) const {
    if (word(number.end) == "and" && word(number.end + 1) == "a" &&
        word(number.end + 2) == "half") {
      return {{number.value.whole, "5"}, {}, number.end + 3};
    }
    if (word(number.end) != "point") return number;
    std::size_t at = number.end + 1;
    if (const auto pair = below_hundred(at, 10); pair && pair->can_go_on()) {
      return {{number.value.whole, pair->value.text()}, {}, pair->end};
    }
    while (const auto digit = digit_at(at)) {
      number.value.fraction += static_cast<char>('0' + *digit);
      number.end = ++at;
    }
    return number;
  }

  /// With the "hundred thousand" or "million" that follows.
  Reading scaled(Reading number) const {
    for (const std::int64_t least : {100, 1000}) {
      const auto scale = least == 100 ? hundred_at(number.end) : scale_at(number.end);
      if (scale && scale->form == NumberForm::kCardinal && number.value.scale(scale->value)) {
        ++number.end;
      }
    }
    return number;
  }

  const NormalWords& words_;
  std::size_t start_;
};

std::string numeral_of(const Reading& number) {
  if (number.form == NumberForm::kOrdinal) return ordinal_numeral(number.value.whole);
  return number.value.text() + (number.form == NumberForm::kDecade ? "s" : "");
}

/// The words of a numeral that is not one quantity: a time, a fraction, a code or a decade.
std::vector<std::string> words_of_marked_numeral(std::string numeral) {
  static const std::unordered_map<std::string_view, std::string> kFractions = {
      {"1/2", "half"}, {"1/3", "3rd"}, {"2/3", "thirds"}, {"1/4", "quarter"}, {"3/4", "quarters"}};
  if (const auto found = kFractions.find(numeral); found != kFractions.end()) {
    return {numeral.substr(0, 1), found->second};
  }
  if (std::ranges::all_of(numeral, is_ascii_digit)) {
    std::vector<std::string> digits;
    for (const char digit : numeral) digits.emplace_back(1, digit);
    return digits;
  }
  const std::size_t colon = numeral.find(':');
  if (colon <= 2 && numeral.size() == colon + 3) {
    const auto hours = parse_number<int>(numeral.substr(0, colon));
    const auto minutes = parse_number<int>(numeral.substr(colon + 1));
    if (hours && minutes) return {std::to_string(*minutes == 0 ? *hours : 100 * *hours + *minutes)};
  }
  std::erase(numeral, '\'');
  if (!is_ascii_digit(numeral.back())) std::erase(numeral, ',');
  std::ranges::replace_if(
      numeral, [](char c) { return c == '/' || c == ':' || c == ','; }, ' ');
  const std::vector<std::string_view> parts = split_words(numeral);
  return {parts.begin(), parts.end()};
}

}  // namespace

std::string ordinal_numeral(std::int64_t number) {
  constexpr const char* kEndings[] = {"th", "st", "nd", "rd"};
  const bool regular = number % 10 > 3 || number % 100 / 10 == 1;
  return std::to_string(number) + kEndings[regular ? 0 : number % 10];
}

NormalWords with_numbers_in_digits(const NormalWords& words) {
  NormalWords out;
  out.reserve(words.size());
  for (std::size_t at = 0; at < words.size();) {
    const NormalWord& word = words[at];
    const bool is_code =
        word.text.size() > 1 && word.text[0] == '0' && is_ascii_digit(word.text[1]);
    if (const auto number = is_code ? std::nullopt : NumberReader(words, at).read()) {
      out.push_back(in_place_of(word, words[number->end - 1], numeral_of(*number)));
      at = number->end;
      continue;
    }
    if (is_numeral(word.text)) {
      append_in_place_of(word, word, words_of_marked_numeral(word.text), out);
    } else {
      out.push_back(word);
    }
    ++at;
  }
  return out;
}

}  // namespace quorum
