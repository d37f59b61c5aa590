#include "normalise/spoken.h"

#include <algorithm>

#include "normalise/english_numbers.h"
#include "normalise/numeral_speller.h"
#include "normalise/phrase_rules.h"
#include "normalise/tokens.h"

namespace quorum {
namespace {

std::vector<std::string> words_of_reading(std::string_view reading) {
  NormalWords folded;
  append_folded(reading, 0, folded);
  return texts_of(std::move(folded));
}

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

std::vector<SpokenPhrase> spoken_phrases(WrittenTokens written, const std::string& language) {
  const NumeralSpeller* speller = language == "none" ? nullptr : &NumeralSpeller::of(language);
  NormalWords words = with_numerals_apart(folded_without_tags(written));
  if (speller != nullptr && speller->is_english()) {
    move_currency_signs_back(words);
    PhraseRules symbols;
    symbols.add_table(
        "1 $: one dollar, 1 £: one pound, 1 €: one euro, $: dollars, £: pounds, €: euros, "
        "%: percent, &: and, +: plus, -: minus, =: equals, @: at, °: degrees, ¢: cents");
    words = symbols.apply(std::move(words));
  }
  std::vector<SpokenPhrase> phrases;
  phrases.reserve(words.size());
  for (NormalWord& word : words) {
    auto& readings = phrases.emplace_back(SpokenPhrase{word.begin, word.end}).readings;
    if (speller == nullptr || (!is_numeral(word.text) && !word.text.starts_with('.'))) {
      readings = {{std::move(word.text)}};
      continue;
    }
    for (const std::string& spelled : speller->readings(word.text)) {
      std::vector<std::string> reading = words_of_reading(spelled);
      if (std::ranges::count(readings, reading) == 0) readings.push_back(std::move(reading));
    }
  }
  return phrases;
}

NormalWords spoken_words(WrittenTokens written, const std::string& language) {
  NormalWords words;
  for (SpokenPhrase& phrase : spoken_phrases(written, language)) {
    for (std::string& word : phrase.readings.front()) {
      words.push_back({std::move(word), phrase.begin, phrase.end});
    }
  }
  return words;
}

}  // namespace quorum
