#include "normalise/numeral_speller.h"

#include <unicode/rbnf.h>

#include <algorithm>
#include <map>

#include "base/error.h"
#include "normalise/decimal.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

std::string in_utf8(const icu::UnicodeString& text) {
  std::string bytes;
  return text.toUTF8String(bytes);
}

/// As in 007, which is read digit by digit.
bool has_leading_zero(std::string_view numeral) {
  return numeral.size() > 1 && numeral[0] == '0' && is_ascii_digit(numeral[1]);
}

bool looks_like_year(std::string_view digits) {
  return digits.size() == 4 && digits >= "1100" && digits < "2100" &&
         std::ranges::all_of(digits, is_ascii_digit);
}

}  // namespace

struct NumeralSpeller::Formats {
  explicit Formats(const icu::Locale& language)
      : locale(language),
        words(icu::URBNF_SPELLOUT, locale, status),
        digits(icu::NumberFormat::createInstance(locale, status)) {}

  UErrorCode status = U_ZERO_ERROR;
  icu::Locale locale;
  icu::RuleBasedNumberFormat words;
  std::unique_ptr<icu::NumberFormat> digits;
};

const NumeralSpeller& NumeralSpeller::of(const std::string& language) {
  thread_local std::map<std::string, NumeralSpeller> spellers;
  return spellers.try_emplace(language, language).first->second;
}

NumeralSpeller::NumeralSpeller(const std::string& language)
    : formats_(std::make_unique<Formats>(icu::Locale(language.c_str()))) {
  // ICU falls back on another language for one that it lacks.
  const icu::Locale found = formats_->words.getLocale(ULOC_VALID_LOCALE, formats_->status);
  if (U_FAILURE(formats_->status) || language.empty() ||
      std::string_view(found.getLanguage()) != formats_->locale.getLanguage()) {
    fail("numbers cannot be spelled in the language '{}'; give a code such as en or de, or none",
         language);
  }
}

NumeralSpeller::~NumeralSpeller() = default;

bool NumeralSpeller::is_english() const {
  return std::string_view(formats_->locale.getLanguage()) == "en";
}

std::vector<std::string> NumeralSpeller::readings(std::string_view numeral) const {
  std::vector<std::string> all = is_english() ? in_english(numeral) : in_other_language(numeral);
  if (std::ranges::all_of(numeral, is_ascii_digit)) {
    all.push_back(digit_by_digit(numeral));
    all.push_back(digit_by_digit(numeral, is_english()));
  }
  return all;
}

std::string NumeralSpeller::whole(std::int64_t number, std::string_view rule_set) const {
  icu::UnicodeString spelled;
  icu::FieldPosition unused;
  UErrorCode status = U_ZERO_ERROR;
  formats_->words.format(number, "%spellout-" + icu::UnicodeString::fromUTF8(rule_set), spelled,
                         unused, status);
  if (U_FAILURE(status)) formats_->words.format(number, spelled);
  return in_utf8(spelled) + ' ';
}

std::string NumeralSpeller::digit_by_digit(std::string_view digits, bool zero_as_oh) const {
  std::string text;
  for (const char digit : digits) text += digit == '0' && zero_as_oh ? "oh " : whole(digit - '0');
  return text;
}

/// Each run of digits as a number of its own.
std::string NumeralSpeller::in_runs(std::string_view numeral) const {
  std::string text;
  while (!numeral.empty()) {
    const std::string_view run = numeral.substr(0, numeral.find_first_not_of("0123456789"));
    const auto number = Decimal::parse(run);
    text += number && !has_leading_zero(run) ? whole(number->whole) : digit_by_digit(run);
    numeral.remove_prefix(std::min(run.size() + 1, numeral.size()));
  }
  return text;
}

/// "one fifty", "twenty oh five" and "nineteen hundred", from three or four digits.
std::string NumeralSpeller::in_pairs(std::string_view digits) const {
  const std::string_view pair = digits.substr(digits.size() - 2);
  const std::string head = in_runs(digits.substr(0, digits.size() - 2));
  if (pair == "00") return head + "hundred ";
  return head + (pair[0] == '0' ? digit_by_digit(pair, true) : in_runs(pair));
}

std::vector<std::string> NumeralSpeller::english_integer(std::int64_t number,
                                                         std::string_view digits) const {
  std::vector<std::string> all{whole(number), whole(number, "numbering-verbose")};
  if (all[0].starts_with("one ") && number > 1) {
    for (const int i : {0, 1}) all.push_back(fmt::format("a{}", all[i].substr(3)));
  }
  if (number >= 100 && number < 10000 && number % 1000 != 0) {
    const bool is_usual = looks_like_year(digits) && (number < 2000 || number >= 2010);
    all.insert(is_usual ? all.begin() : all.end(), in_pairs(std::to_string(number)));
  }
  if (number >= 1 && number <= 31) all.push_back(whole(number, "ordinal"));  // As in May 5.
  return all;
}

std::vector<std::string> NumeralSpeller::in_english(std::string_view numeral) const {
  const std::string_view digits = numeral.substr(0, numeral.find_first_of("'nrst"));
  const std::string_view ending = numeral.substr(digits.size());
  if (const std::size_t colon = digits.find(':'); colon <= 2 && colon + 3 == digits.size()) {
    const std::size_t first = has_leading_zero(digits) ? 1 : 0;
    const std::string hours = in_runs(digits.substr(first, colon - first));
    if (digits.ends_with("00")) return {hours, hours + "o'clock"};
    const std::string_view minutes = digits.substr(colon + 1);
    return {hours + (minutes[0] == '0' ? digit_by_digit(minutes, true) : in_runs(minutes))};
  }
  const auto number = Decimal::parse(digits);
  if (!number || has_leading_zero(digits)) return {in_runs(digits)};
  if (!number->fraction.empty()) {
    const std::string before = whole(number->whole);
    return {before + "point " + digit_by_digit(number->fraction),
            (number->whole > 0 ? before : "") + "point " + digit_by_digit(number->fraction, true),
            before + in_runs(number->fraction)};
  }
  if (ending.empty()) return english_integer(number->whole, digits);
  if (!ending.ends_with('s')) {
    return {whole(number->whole, "ordinal"), whole(number->whole, "ordinal-verbose")};
  }
  std::string decade = english_integer(number->whole, digits).front();
  decade.pop_back();
  return {decade.ends_with('y') ? decade.substr(0, decade.size() - 1) + "ies" : decade + 's'};
}

std::vector<std::string> NumeralSpeller::in_other_language(std::string_view numeral) const {
  constexpr std::size_t kMostExactDigits = 15;
  icu::Formattable number;
  icu::ParsePosition end;
  formats_->digits->parse(icu::UnicodeString::fromUTF8(numeral), number, end);
  if (end.getIndex() != std::ssize(numeral) || numeral.size() > kMostExactDigits ||
      has_leading_zero(numeral)) {
    return {in_runs(numeral)};
  }
  UErrorCode status = U_ZERO_ERROR;
  const double value = number.getDouble(status);
  icu::UnicodeString plain;
  std::vector<std::string> all{in_utf8(formats_->words.format(value, plain))};
  if (number.getType() == icu::Formattable::kDouble) return all;

  // A cardinal has a set of rules for each gender and case.
  constexpr std::string_view kPrefix = "%spellout-";
  for (int i = 0; i < formats_->words.getNumberOfRuleSetNames(); ++i) {
    const std::string name = in_utf8(formats_->words.getRuleSetName(i));
    if (!name.starts_with(kPrefix)) continue;
    const std::string_view kind = std::string_view(name).substr(kPrefix.size());
    const bool is_year = kind == "numbering-year" && looks_like_year(numeral);
    if (!is_year && !kind.starts_with("cardinal")) continue;
    all.insert(is_year ? all.begin() : all.end(), whole(static_cast<std::int64_t>(value), kind));
  }
  return all;
}

}  // namespace quorum
