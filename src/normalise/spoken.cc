#include "normalise/spoken.h"

#include <unicode/rbnf.h>

#include <algorithm>
#include <memory>

#include "base/error.h"
#include "normalise/decimal.h"
#include "normalise/english_numbers.h"
#include "normalise/phrase_rules.h"
#include "normalise/tokens.h"

namespace quorum {
namespace {

/// Spells numerals by the rules that ICU has from Unicode's CLDR.
class NumeralSpeller {
 public:
  explicit NumeralSpeller(const std::string& language)
      : locale_(language.c_str()), format_(icu::URBNF_SPELLOUT, locale_, status_) {
    // ICU falls back on English for a language that it lacks.
    const icu::Locale found = format_.getLocale(ULOC_VALID_LOCALE, status_);
    if (U_FAILURE(status_) || std::string_view(found.getLanguage()) != locale_.getLanguage()) {
      fail("numbers cannot be spelled in the language '{}'; give a code such as en", language);
    }
  }

  bool is_english() const { return std::string_view(locale_.getLanguage()) == "en"; }

  std::string spell(std::string_view numeral) const {
    return is_english() ? in_english(numeral) : in_other_language(numeral);
  }

 private:
  std::string whole(std::int64_t number, const char* rule_set = "%spellout-numbering") const {
    icu::UnicodeString spelled;
    icu::FieldPosition unused;
    UErrorCode status = U_ZERO_ERROR;
    format_.format(number, rule_set, spelled, unused, status);
    std::string text;
    return spelled.toUTF8String(text) + ' ';
  }

  /// Each run of digits as a number, or digit by digit if it is a code such as 007.
  std::string in_runs(std::string_view numeral) const {
    std::string text;
    while (!numeral.empty()) {
      const std::string_view run = numeral.substr(0, numeral.find_first_not_of("0123456789"));
      const auto number = Decimal::parse(run);
      text += number && run[0] != '0' ? whole(number->whole) : digit_by_digit(run);
      numeral.remove_prefix(std::min(run.size() + 1, numeral.size()));
    }
    return text;
  }

  std::string digit_by_digit(std::string_view digits) const {
    std::string text;
    for (const char digit : digits) text += whole(digit - '0');
    return text;
  }

  std::string in_other_language(std::string_view numeral) const {
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<icu::NumberFormat> digits(
        icu::NumberFormat::createInstance(locale_, status));
    if (U_FAILURE(status)) return in_runs(numeral);
    icu::Formattable number;
    icu::ParsePosition end;
    digits->parse(icu::UnicodeString::fromUTF8(numeral), number, end);
    if (end.getIndex() != std::ssize(numeral) || numeral.size() > 15) return in_runs(numeral);
    icu::UnicodeString spelled;
    std::string text;
    return format_.format(number.getDouble(status), spelled).toUTF8String(text);
  }

  std::string in_english(std::string_view numeral) const {
    const std::string_view digits = numeral.substr(0, numeral.find_first_of("'nrst"));
    const std::string_view ending = numeral.substr(digits.size());
    const auto number = Decimal::parse(digits);
    if (digits.size() > 3 && digits.substr(digits.size() - 3).starts_with(":0")) {
      const std::string hours = in_runs(digits.substr(0, digits.size() - 3));
      return digits.back() == '0' ? hours : hours + "oh " + digit_by_digit({&digits.back(), 1});
    }
    if (!number || (digits.size() > 1 && digits[0] == '0' && digits[1] != '.')) {
      return in_runs(digits);
    }
    if (!number->fraction.empty()) {
      return whole(number->whole) + "point " + digit_by_digit(number->fraction);
    }
    if (!ending.empty() && !ending.ends_with('s')) return whole(number->whole, "%spellout-ordinal");
    const bool is_year = digits.size() == 4 && number->whole >= 1100 && number->whole < 2100;
    std::string text =
        whole(number->whole, is_year ? "%spellout-numbering-year" : "%spellout-numbering");
    if (ending.empty()) return text;
    text.pop_back();
    return text.ends_with('y') ? text.substr(0, text.size() - 1) + "ies" : text + 's';
  }

  UErrorCode status_ = U_ZERO_ERROR;
  icu::Locale locale_;
  icu::RuleBasedNumberFormat format_;
};

/// "$ 5 million" is said as "5 million $".
void move_currency_signs_back(NormalWords& words) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& sign = words[at].text;
    if ((sign != "$" && sign != "£" && sign != "€") || !is_numeral(continuation(words, at + 1))) {
      continue;
    }
    const std::string_view next = continuation(words, at + 2);
    const std::size_t last = next == "thousand" || next.ends_with("illion") ? at + 2 : at + 1;
    for (; at < last; ++at) {
      std::swap(words[at].text, words[at + 1].text);
      words[at].begin = words[at + 1].begin;
      words[at].end = words[at + 1].end;
    }
  }
}

}  // namespace

NormalWords spoken_words(WrittenTokens written, const std::string& language) {
  const NumeralSpeller speller(language);
  NormalWords words = with_numerals_apart(folded_without_tags(written));
  if (speller.is_english()) {
    move_currency_signs_back(words);
    PhraseRules symbols;
    symbols.add_table(
        "1 $: one dollar, 1 £: one pound, 1 €: one euro, $: dollars, £: pounds, €: euros, "
        "%: percent, &: and, +: plus, -: minus, =: equals, @: at, °: degrees, ¢: cents");
    words = symbols.apply(std::move(words));
  }
  NormalWords out;
  for (NormalWord& word : words) {
    if (is_numeral(word.text) || word.text.starts_with('.')) {
      append_folded(speller.spell(word.text), word.begin, out);
    } else {
      out.push_back(std::move(word));
    }
  }
  return out;
}

}  // namespace quorum
