#include "normalise/english_amounts.h"

#include <algorithm>

#include "base/text.h"
#include "normalise/decimal.h"
#include "normalise/english_numbers.h"

namespace quorum {
namespace {

struct Currency {
  std::string_view sign, one, many, hundredth, hundredths;
};

constexpr Currency kCurrencies[] = {{"$", "dollar", "dollars", "cent", "cents"},
                                    {"£", "pound", "pounds", "penny", "pence"},
                                    {"€", "euro", "euros", "cent", "cents"},
                                    {"₹", "rupee", "rupees", "paisa", "paise"},
                                    {"¥", "yen", "yen", "sen", "sen"}};

/// After a number, a unit is written out and plural, whatever the number.
constexpr std::pair<std::string_view, std::string_view> kUnits[] = {
    {"mcg", "micrograms"}, {"mg", "milligrams"},    {"kg", "kilograms"},
    {"ml", "milliliters"}, {"mm", "millimeters"},   {"cm", "centimeters"},
    {"km", "kilometers"},  {"lbs", "pounds"},       {"lb", "pounds"},
    {"oz", "ounces"},      {"bps", "basis points"}, {"mph", "miles per hour"},
    {"gb", "gigabytes"},   {"mb", "megabytes"},     {"cent", "cents"}};

constexpr std::pair<std::string_view, std::int64_t> kScalesOfMoney[] = {
    {"k", 1'000}, {"m", 1'000'000}, {"mn", 1'000'000}, {"b", 1'000'000'000}, {"bn", 1'000'000'000}};

constexpr std::string_view kMonths[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};

const Currency* currency_named(std::string_view word) {
  const auto* found = std::ranges::find_if(
      kCurrencies, [&](const Currency& c) { return word == c.one || word == c.many; });
  return found == std::end(kCurrencies) ? nullptr : found;
}

/// The whole name of a month, from that or its usual abbreviation; or nothing.
std::string_view month_named(std::string_view word) {
  for (const std::string_view month : kMonths) {
    if (month == word || ((word.size() == 3 || word == "sept") && month.starts_with(word))) {
      return month;
    }
  }
  return {};
}

/// "5" or "5th" as "5th", if a month can have that day.
std::optional<std::string> day_of_month(std::string_view word) {
  const auto day = parse_number<int>(word.substr(0, word.find_first_not_of("0123456789")));
  if (!day || *day < 1 || *day > 31) return {};
  std::string ordinal = ordinal_numeral(*day);
  if (word != ordinal && word != std::to_string(*day)) return {};
  return ordinal;
}

/// Each method appends the normal form of what starts at `at`, and returns the words used: or 0.
class AmountWriter {
 public:
  AmountWriter(const NormalWords& words, NormalWords& out) : words_(words), out_(out) {}

  std::size_t signed_money(std::size_t at) {
    const auto* currency = std::ranges::find(kCurrencies, words_[at].text, &Currency::sign);
    if (currency == std::end(kCurrencies)) return 0;
    std::optional<Decimal> amount = Decimal::parse(word(at + 1));
    if (!amount) return put(at, at + 1, {currency->many});
    std::size_t end = at + 2;
    for (const auto& [letters, scale] : kScalesOfMoney) {
      if (end == at + 2 && word(end) == letters && amount->scale(scale)) ++end;
    }
    if (currency_named(word(end)) == currency) ++end;  // "$5 dollars"
    return put_money(at, end, *amount, *currency);
  }

  std::size_t spoken_money(std::size_t at) {
    const Currency* currency = currency_named(word(at + 1));
    if (currency == nullptr) return 0;
    auto amount = words_[at].text == "a" ? Decimal{1} : Decimal::parse(words_[at].text);
    if (!amount) return 0;
    const std::size_t change = word(at + 2) == "and" ? at + 3 : at + 2;
    const int hundredths = parse_number<int>(word(change)).value_or(100);
    if (hundredths < 100 && amount->fraction.empty() &&
        (word(change + 1) == currency->hundredth || word(change + 1) == currency->hundredths)) {
      amount->fraction = std::to_string(100 + hundredths).substr(1);
      return put_money(at, change + 2, *amount, *currency);
    }
    return put_money(at, at + 2, *amount, *currency);
  }

  std::size_t measure(std::size_t at) {
    for (const auto& [abbreviation, unit] : kUnits) {
      if (word(at + 1) == abbreviation || word(at + 1) == unit.substr(0, unit.size() - 1)) {
        out_.push_back(words_[at]);
        return 1 + put(at + 1, at + 2, split_words(unit));
      }
    }
    return 0;
  }

  std::size_t day_then_month(std::size_t at) {
    const std::size_t place = word(at + 1) == "of" ? at + 2 : at + 1;
    const std::string_view month = month_named(word(place));
    const auto day = day_of_month(words_[at].text);
    // In "one may ask", "may" is the verb.
    if (month.empty() || !day || (month == "may" && words_[at].text == "1")) return 0;
    return put(at, place, {*day}) + put(place, place + 1, {month});
  }

  std::size_t month_then_day(std::size_t at) {
    // The dot of "Jan. 5" ends no clause.
    if (at + 1 == words_.size() || (words_[at].ends_clause && words_[at].text.size() > 4)) return 0;
    const std::size_t place = words_[at + 1].text == "the" ? at + 2 : at + 1;
    if (place == words_.size() || !is_numeral(words_[place].text)) return 0;
    const std::string_view month = month_named(words_[at].text);
    const auto day = day_of_month(words_[place].text);
    if (month.empty() || !day) return 0;
    return put(at, at + 1, {month}) + put(at + 1, place + 1, {*day});
  }

 private:
  std::string_view word(std::size_t at) const { return continuation(words_, at); }

  std::size_t put(std::size_t begin, std::size_t end, const std::vector<std::string_view>& texts) {
    append_in_place_of(words_[begin], words_[end - 1], texts, out_);
    return end - begin;
  }

  std::size_t put_money(std::size_t begin, std::size_t end, Decimal amount,
                        const Currency& currency) {
    const bool small_change = amount.whole == 0 && amount.text() != "0" && amount.scale(100);
    return put(begin, end, {amount.text(), small_change ? currency.hundredths : currency.many});
  }

  const NormalWords& words_;
  NormalWords& out_;
};

}  // namespace

NormalWords with_plain_amounts(NormalWords words) {
  NormalWords out;
  out.reserve(words.size());
  AmountWriter writer(words, out);
  for (std::size_t at = 0; at < words.size();) {
    const bool numeral = is_numeral(words[at].text);
    std::size_t used = writer.signed_money(at);
    if (used == 0 && (numeral || words[at].text == "a")) used = writer.spoken_money(at);
    if (used == 0 && numeral) used = writer.measure(at);
    if (used == 0) used = numeral ? writer.day_then_month(at) : writer.month_then_day(at);
    if (used == 0) out.push_back(std::move(words[at++]));
    at += used;
  }
  return out;
}

}  // namespace quorum
