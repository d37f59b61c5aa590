#include "normalise/english_spelling.h"

#include <algorithm>
#include <unordered_map>

#include "base/text.h"

namespace quorum {
namespace {

/// Words that are a stem, then a part that differs, then an ending. "_" stands for no letters.
struct SpellingFamily {
  std::string_view british, american, stems, endings;
};

constexpr SpellingFamily kSpellingFamilies[] = {
    {"our", "or",
     "arm behavi cand clam col discol endeav fav unfav flav harb hon hum lab neighb od parl rig "
     "rum sav savi splend tum val vap vig",
     "_ s 's ed ing able ably al ally ite ites ful less hood hoods y er ers ation"},
    {"re", "er", "calib cent fib lit millilit lust meag met centimet kilomet millimet somb theat",
     "_ s"},
    {"red", "ered", "cent", "_"},
    {"ll", "l", "cance channe counse dia equa fue jewe labe leve marve mode signa tota trave tunne",
     "ed ing er ers or ors ous"},
    {"l", "ll", "disti enro fulfi insti", "_ s ment ments"},
    {"ce", "se", "defen licen offen preten", "_ s"},
    {"s", "z", "analy cataly paraly", "e ed ing er"},
    {"s", "c", "practi", "e es ed ing"},
    {"ogue", "og", "anal catal dial", "_ s"},
    {"mme", "m", "gra kilogra milligra microgra progra", "_ s"},
};

/// Parts that differ in whatever word they stand. "^" is the start of the word.
constexpr std::pair<std::string_view, std::string_view> kSpellingParts[] = {
    {"aemi", "emi"},     {"^haem", "hem"},       {"aesthe", "esthe"},      {"paed", "ped"},
    {"gynaec", "gynec"}, {"^faec", "fec"},       {"^caesare", "cesare"},   {"rrhoea", "rrhea"},
    {"pnoea", "pnea"},   {"^oedem", "edem"},     {"^oesoph", "esoph"},     {"^oestr", "estr"},
    {"^foet", "fet"},    {"^coeliac", "celiac"}, {"manoeuvre", "maneuver"}};

constexpr std::string_view kSpellingPairs =
    "ageing aging aeroplane airplane aluminium aluminum cheque check cheques checks cosy cozy "
    "draught draft focussed focused focussing focusing grey gray jewellery jewelry "
    "judgement judgment judgements judgments kerb curb mould mold mouldy moldy moustache mustache "
    "plough plow pyjamas pajamas sceptic skeptic sceptical skeptical skilful skillful "
    "storey story sulphur sulfur tyre tire tyres tires yoghurt yogurt";

std::unordered_map<std::string, std::string> listed_spellings() {
  std::unordered_map<std::string, std::string> american;
  for (const SpellingFamily& family : kSpellingFamilies) {
    for (const std::string_view stem : split_words(family.stems)) {
      for (const std::string_view ending : split_words(family.endings)) {
        const auto spelled = [&](std::string_view part) {
          return std::string(stem).append(part).append(ending == "_" ? "" : ending);
        };
        american[spelled(family.british)] = spelled(family.american);
      }
    }
  }
  const std::vector<std::string_view> pairs = split_words(kSpellingPairs);
  for (std::size_t i = 0; i < pairs.size(); i += 2) american.emplace(pairs[i], pairs[i + 1]);
  return american;
}

/// "realise" has the suffix -ize. "surprise" and "advertise" do not, and their stems end otherwise.
void respell_ize(std::string& word) {
  static const auto kEndings = split_words("e es ed ing er ers able ation ations ational");
  static const auto kStemEnds = split_words(
      "al an ar as at dom en er es et gn ic id il im in it nom od og ol on or rd th tom ur");
  const std::size_t at = word.rfind("is");
  if (at == word.npos || at < 4) return;
  const std::string_view stem = std::string_view(word).substr(0, at);
  if (std::ranges::find(kEndings, std::string_view(word).substr(at + 2)) != kEndings.end() &&
      std::ranges::any_of(kStemEnds, [&](std::string_view end) { return stem.ends_with(end); })) {
    word[at + 1] = 'z';
  }
}

void respell_ae_and_oe(std::string& word) {
  if (word.find("ae") == word.npos && word.find("oe") == word.npos) return;
  for (auto [british, american] : kSpellingParts) {
    const bool at_start = british.starts_with('^');
    british.remove_prefix(at_start ? 1 : 0);
    const std::size_t at = word.find(british);
    if (at_start ? at == 0 : at != word.npos) word.replace(at, british.size(), american);
  }
}

}  // namespace

void respell_as_american(std::string& word) {
  static const auto kAmerican = listed_spellings();
  if (word.size() < 4) return;
  if (const auto found = kAmerican.find(word); found != kAmerican.end()) word = found->second;
  respell_ize(word);
  respell_ae_and_oe(word);
}

}  // namespace quorum
