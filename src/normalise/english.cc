#include "normalise/english.h"

#include <algorithm>

#include "normalise/english_amounts.h"
#include "normalise/english_numbers.h"
#include "normalise/english_spelling.h"
#include "normalise/phrase_rules.h"
#include "normalise/tokens.h"

namespace quorum {
namespace {

constexpr std::string_view kFillers =
    "um:, umm:, uhm:, uh:, uhh:, er:, erm:, ah:, ahh:, eh:, hm:, hmm:, hmmm:, mm:, mmm:, mhm:, "
    "mhmm:, mmhmm:, uh huh:";

constexpr std::string_view kSpokenShort =
    "gonna: going to, wanna: want to, gotta: got to, kinda: kind of, sorta: sort of, "
    "outta: out of, dunno: do not know, lemme: let me, gimme: give me, y'all: you all, "
    "y'know: you know, ohh: oh, d'you: do you, c'mon: come on, cuz: because, til: until, till: "
    "until, "
    "cannot: can not, can't: can not, won't: will not, shan't: shall not, let's: let us";

constexpr std::string_view kWrittenShort =
    "mr: mister, mrs: missus, dr: doctor, prof: professor, jr: junior, vs: versus, "
    "etc: et cetera, etcetera: et cetera, ok: okay, alright: all right, per cent: percent, "
    "%: percent, &: and, +: plus, -: minus, =: equals, @: at, °: degrees, ¢: cents, "
    "ii: two, iii: three, cashflow: cash flow, e mail: email, e mails: emails, on line: online, "
    "health care: healthcare";

/// Digits read badly for these, as in "no 1 came 1st".
constexpr std::string_view kSmallNumbers =
    "0: zero, 1: one, 2: two, 3: three, 4: four, 5: five, 6: six, 7: seven, 8: eight, 9: nine, "
    "1st: first, 2nd: second, 3rd: third, 4th: fourth, 5th: fifth, 6th: sixth, 7th: seventh, "
    "8th: eighth, 9th: ninth";

PhraseRules rules_of(std::initializer_list<std::string_view> tables) {
  PhraseRules rules;
  for (const std::string_view table : tables) rules.add_table(table);
  return rules;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The verb that an ending stands for between these words, or nothing if it may be a possessive.
std::string_view contracted_verb(std::string_view host, std::string_view ending,
                                 std::string_view next) {
  if (ending == "re") return "are";
  if (ending == "ve") return "have";
  if (ending == "ll") return "will";
  if (ending == "m") return "am";
  const bool perfect = is_among(next, {"been", "got", "gotten", "had", "become", "happened"});
  if (ending == "d") {
    return perfect || is_among(next, {"better", "done", "gone", "seen"}) ? "had" : "would";
  }
  if (ending != "s") return {};
  if (perfect) return "has";
  const bool has_no_possessive =
      is_among(host, {"it", "he", "she", "that", "there", "here", "what", "who", "where", "when",
                      "why", "how", "everything", "nothing", "something"});
  return has_no_possessive ? "is" : "";
}

NormalWords with_contractions_written_out(NormalWords words) {
  NormalWords out;
  out.reserve(words.size() + words.size() / 8);
  for (std::size_t at = 0; at < words.size(); ++at) {
    std::string_view host = words[at].text;
    std::vector<std::string_view> parts;  // From the last, since "couldn't've" has two endings.
    for (std::size_t mark = 0; (mark = host.rfind('\'')) != host.npos && host != "ain't";) {
      const bool negative = host.ends_with("n't") && host.size() > 3;
      const std::string_view verb =
          negative ? "not"
                   : contracted_verb(host.substr(0, mark), host.substr(mark + 1),
                                     continuation(words, at + 1));
      if (verb.empty() || mark == 0) break;
      parts.push_back(verb);
      host = host.substr(0, negative ? mark - 1 : mark);
    }
    if (parts.empty()) {
      out.push_back(words[at]);
    } else {
      parts.push_back(host);
      std::ranges::reverse(parts);
      append_in_place_of(words[at], words[at], parts, out);
    }
  }
  return out;
}

/// "c e o" is "ceo". The words "a" and "i" start no such run, and a stammer is none.
NormalWords with_spelled_letters_joined(NormalWords words) {
  const auto is_one_letter = [](std::string_view word) {
    return word.size() == 1 && word[0] >= 'a' && word[0] <= 'z';
  };
  NormalWords out;
  out.reserve(words.size());
  for (std::size_t at = 0, end = 0; at < words.size(); at = end) {
    std::string letters = std::move(words[at].text);
    end = at + 1;
    const bool after_number = !out.empty() && is_numeral(out.back().text);
    const bool morning = after_number && letters == "a" && continuation(words, end) == "m";
    if (is_one_letter(letters) && (morning || !is_among(letters, {"a", "i"}))) {
      while (is_one_letter(continuation(words, end))) letters += words[end++].text;
      if (letters.find_first_not_of(letters[0]) == letters.npos) {
        letters.resize(1);
        end = at + 1;
      }
    }
    out.push_back(in_place_of(words[at], words[end - 1], std::move(letters)));
  }
  return out;
}

}  // namespace

NormalWords normal_english(WrittenTokens written) {
  static const PhraseRules kBeforeNumbers = rules_of({kSpokenShort, kWrittenShort});
  static const PhraseRules kAfterNumbers = rules_of({kFillers, kSmallNumbers});

  NormalWords words = with_numerals_apart(folded_without_tags(written));
  words = with_contractions_written_out(kBeforeNumbers.apply(std::move(words)));
  for (NormalWord& word : words) respell_as_american(word.text);
  words = with_plain_amounts(with_numbers_in_digits(words));
  // Fillers go last, since "mm" after a number is a unit.
  return kAfterNumbers.apply(with_spelled_letters_joined(std::move(words)));
}

}  // namespace quorum
