#include "align/script_lexicon.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "graph/lexicon.h"
#include "graph/phone_set.h"
#include "normalise/spoken.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

constexpr std::size_t kMostVariants = 24;

/// Without case or punctuation; "Co-op" has two parts, with a space between them. A tag such as
/// [noise] or <unk> stays as it is, so that it is not taken for a word.
std::string folded_form(std::string_view word) {
  if (word.starts_with('<') || word.starts_with('[') || word.starts_with('!'))
    return std::string(word);
  std::string text(word);
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (std::ranges::all_of(text, [](char c) { return c >= 'a' && c <= 'z'; })) return text;
  NormalWords parts;
  append_folded(word, 0, parts);
  if (parts.empty()) return text;
  text.clear();
  for (const NormalWord& part : parts) text += (text.empty() ? "" : " ") + part.text;
  return text;
}

void add_variant(WordVariant variant, std::vector<WordVariant>& variants) {
  if (variants.size() < kMostVariants && std::ranges::count(variants, variant) == 0) {
    variants.push_back(std::move(variant));
  }
}

}  // namespace

void ScriptOptions::register_with(Options& options) {
  options.add("language", language, "Code of the language in which numerals are read, or none.");
  options.add("lexicon", lexicon, "More pronunciations, which take the place of the model's.");
  options.add(
      "learn-pronunciations", learn_pronunciations,
      "If the model cannot guess pronunciations, learn to from its lexicon, which is slow.");
}

ScriptLexicon::ScriptLexicon(const Lang& lang, const ScriptOptions& options)
    : language_(options.language),
      dictionary_(Dictionary::read(lang)),
      may_guess_(options.learn_pronunciations || std::filesystem::exists(lang.path("g2p"))),
      pronouncer_(lang, dictionary_) {
  for (const std::string& phone : dictionary_.phones) phones_.add(phone);
  for (const LexiconEntry& entry : dictionary_.entries)
    words_[folded_form(entry.word)].push_back(&entry);
  if (!options.lexicon.empty()) read_extra_words(options.lexicon);
}

void ScriptLexicon::read_extra_words(const std::string& file) {
  extra_entries_ = read_lexicon(file);
  EntriesByWord extra;
  for (LexiconEntry& entry : extra_entries_) {
    for (std::string& phone : entry.phones) {
      const std::optional<std::string> known = pronouncer_.match_phone(phone);
      if (!known) fail("{}: '{}' has the phone {}, which the model lacks", file, entry.word, phone);
      phone = *known;
    }
    extra[folded_form(entry.word)].push_back(&entry);
  }
  extra.merge(words_);
  words_ = std::move(extra);
}

std::string_view ScriptLexicon::phone_name(PhoneId phone) const {
  const std::string_view name = phones_.symbol(phone);
  return dictionary_.position_dependent ? without_position(name) : name;
}

ScriptLexicon::Variants ScriptLexicon::look_up(const std::string& word) const {
  Variants variants;
  const auto add = [&](const LexiconEntry& entry) {
    if (entry.phones.empty()) return;
    add_variant(spell_phones(entry.phones, phones_, dictionary_.position_dependent), variants);
  };
  if (const auto found = words_.find(word); found != words_.end()) {
    for (const LexiconEntry* entry : found->second) add(*entry);
  } else if (may_guess_) {
    const std::scoped_lock lock(guessing_);
    for (const LexiconEntry& entry : pronouncer_.pronounce(word).entries) add(entry);
  }
  return variants;
}

/// Of a reading in several words, only the first few combinations of their pronunciations.
ScriptLexicon::Variants ScriptLexicon::pronounce(const std::vector<std::string>& reading) const {
  constexpr std::size_t kMostCombinations = 4;
  Variants whole(1);
  for (const std::string& word : reading) {
    Variants longer;
    for (const WordVariant& next : look_up(word)) {
      for (WordVariant variant : whole) {
        variant.insert(variant.end(), next.begin(), next.end());
        longer.push_back(std::move(variant));
      }
    }
    if (reading.size() > 1) longer.resize(std::min(longer.size(), kMostCombinations));
    whole = std::move(longer);
  }
  return reading.empty() ? Variants() : whole;
}

Script ScriptLexicon::script_of(WrittenTokens tokens) const {
  Script script;
  const std::vector<SpokenPhrase> phrases = spoken_phrases(tokens, language_);
  for (std::size_t first = 0, end = 0; first < phrases.size(); first = end) {
    const SpokenPhrase& phrase = phrases[first];
    end = first + 1;
    while (end < phrases.size() && phrases[end].begin < phrases[end - 1].end) ++end;
    // The lexicon may have a token that would otherwise be divided or spelled out: "co-op", or "7".
    if (const std::string whole = folded_form(tokens[phrase.begin]);
        phrases[end - 1].end == phrase.begin + 1 && words_.contains(whole)) {
      script.push_back({phrase.begin, phrase.end, look_up(whole), whole});
      continue;
    }
    for (const auto& [begin, token_end, readings] :
         std::span(phrases).subspan(first, end - first)) {
      ScriptWord word{begin, token_end, {}, fmt::to_string(fmt::join(readings[0], " "))};
      for (const auto& reading : readings) {
        for (WordVariant& variant : pronounce(reading))
          add_variant(std::move(variant), word.variants);
      }
      script.push_back(std::move(word));
    }
  }
  return script;
}

}  // namespace quorum
