#include "corpus/prompt_speller.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "corpus/media.h"

namespace quorum {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// Symbols, abbreviations and the transcripts' typing errors, with what is said for each.
constexpr Spelling kRespellings[] = {
    {"0", "zero"},
    {"1", "one"},
    {"2", "two"},
    {"3", "three"},
    {"4", "four"},
    {"5", "five"},
    {"6", "six"},
    {"7", "seven"},
    {"8", "eight"},
    {"9", "nine"},
    {"*", "star"},
    {"#", "pound"},
    {"3d", "three d"},
    {"a.m", "a m"},
    {"p.m", "p m"},
    {"www.asterisk.org", "w w w dot asterisk dot org"},
    {"exclaimation", "exclamation"},
    {"fourtieth", "fortieth"},
    {"represenatives", "representatives"},
    {"thru", "through"},
    {"touchtone", "touch tone"},
    {"umute", "unmute"},
    {"un-indentified", "unidentified"},
    {"witheld", "withheld"},
    {"xray", "x-ray"},
};

/// Model-labelled, from the spelling and from CMUdict's entries for the parts of each word.
constexpr Spelling kExtraPronunciations[] = {
    {"backtick", "B AE K T IH K"},
    {"caret", "K EH R AH T"},
    {"digium", "D IH JH IY AH M"},
    {"forevermore", "F ER EH V ER M AO R"},
    {"ivr", "AY V IY AA R"},
    {"lowercase", "L OW ER K EY S"},
    {"mgcp", "EH M JH IY S IY P IY"},
    {"pbx", "P IY B IY EH K S"},
    {"prepend", "P R IY P EH N D"},
    {"prepending", "P R IY P EH N D IH NG"},
    {"rerecord", "R IY R IH K AO R D"},
    {"semicolon", "S EH M IY K OW L AH N"},
    {"undelete", "AH N D IH L IY T"},
    {"undeleted", "AH N D IH L IY T AH D"},
    {"unmute", "AH N M Y UW T"},
    {"unmuted", "AH N M Y UW T IH D"},
    {"uppercase", "AH P ER K EY S"},
    {"waldo's", "W AA L D OW Z"},
};

/// Undoes what a word processor does to blanks, quotes, dashes and dots.
std::string with_plain_punctuation(std::string text) {
  constexpr Spelling kPlainForms[] = {{"\u00A0", " "}, {"\u2019", "'"}, {"\u201C", " "},
                                      {"\u201D", " "}, {"\u2013", "-"}, {"\u2014", " "},
                                      {"\u2026", " "}};
  for (const auto& [typeset, plain] : kPlainForms) {
    for (std::size_t at = 0; (at = text.find(typeset, at)) != std::string::npos;) {
      text.replace(at, typeset.size(), plain);
    }
  }
  return text;
}

/// Blanks out punctuation, and whatever is in brackets: those are notes on tones and silences.
std::string without_notes_and_punctuation(std::string_view text) {
  constexpr std::string_view kOpeners = "[(<", kClosers = "])>", kPunctuation = ",;:!?\"";
  std::string kept;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t bracket = kOpeners.find(text[i]);
    if (bracket != std::string_view::npos) {
      i = text.find(kClosers[bracket], i);
      if (i == std::string_view::npos) fail_utterance("a bracket is not closed");
    }
    const bool silent =
        bracket != std::string_view::npos || kPunctuation.find(text[i]) != std::string_view::npos;
    kept += silent ? ' ' : text[i];
  }
  return kept;
}

}  // namespace

PromptSpeller::PromptSpeller(const Pronunciations& cmudict) {
  for (const auto& [word, variants] : cmudict) dictionary_[lower_case(word)] = variants;
  for (const auto& [word, phones] : kExtraPronunciations) {
    dictionary_.emplace(word, std::vector{std::string(phones)});
  }
}

std::string PromptSpeller::spell(const std::string& token) const {
  const auto* respelling = std::ranges::find(kRespellings, token, &Spelling::first);
  if (respelling != std::end(kRespellings)) return std::string(respelling->second);
  if (token.find_first_of("0123456789") != std::string::npos) {
    fail_utterance("the text does not say how '{}' is read", token);
  }
  const std::size_t hyphen = token.find('-');
  if (hyphen == std::string::npos) return token;

  // "De-activated" is one word, and "call-forward" is two.
  const std::string head = token.substr(0, hyphen), tail = token.substr(hyphen + 1);
  return dictionary_.contains(head + tail) ? head + tail : spell(head) + " " + spell(tail);
}

std::vector<std::string> PromptSpeller::spoken_words(std::string_view text) const {
  const std::string plain = with_plain_punctuation(lower_case(without_notes_and_punctuation(text)));
  std::vector<std::string> words;
  for (std::string_view token : split_words(plain)) {
    while (token.starts_with('.')) token.remove_prefix(1);
    while (token.ends_with('.')) token.remove_suffix(1);
    const std::string spelled = spell(std::string(token));
    for (const std::string_view word : split_words(spelled)) {
      if (!dictionary_.contains(word)) fail_utterance("'{}' is not in the dictionary", word);
      words.emplace_back(word);
    }
  }
  if (words.empty()) fail_utterance("nothing is spoken");
  return words;
}

}  // namespace quorum
