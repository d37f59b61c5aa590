#include "graph/make_lang.h"

#include <algorithm>
#include <filesystem>
#include <unordered_set>

#include "base/log.h"
#include "graph/dictionary.h"
#include "graph/phone_set.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

bool is_one_word(std::string_view text) {
  return !text.empty() && std::none_of(text.begin(), text.end(), is_blank);
}

std::vector<std::string> parse_silence_phones(std::string list) {
  std::replace(list.begin(), list.end(), ':', ',');
  std::vector<std::string> phones;
  for (const std::string_view phone : split(list, ',')) {
    if (!is_one_word(phone) || phone.starts_with('#')) {
      fail("--silence-phones: '{}' cannot be a phone", phone);
    }
    phones.emplace_back(phone);
  }
  if (phones.empty()) fail("--silence-phones must name at least the optional silence");
  return phones;
}

void keep_vocabulary(std::vector<LexiconEntry>& lexicon, const LangOptions& options) {
  std::unordered_set<std::string> wanted{options.oov_word};
  for (TextReader text(options.vocabulary); text.next();) {
    for (const std::string_view word : text.words()) wanted.emplace(word);
  }
  std::erase_if(lexicon, [&](const LexiconEntry& entry) { return !wanted.contains(entry.word); });
  if (lexicon.empty() ||
      (lexicon[0].word == options.oov_word && lexicon.back().word == options.oov_word)) {
    fail("{}: none of its words is in the lexicon; do they differ in case?", options.vocabulary);
  }
}

void add_oov_word(std::vector<LexiconEntry>& lexicon, const std::string& word,
                  std::span<const std::string> silence_phones) {
  if (!is_one_word(word) || is_reserved_word(word)) fail("--oov-word: '{}' cannot be a word", word);
  const auto place = std::partition_point(lexicon.begin(), lexicon.end(),
                                          [&](const auto& entry) { return entry.word < word; });
  if (place != lexicon.end() && place->word == word) return;
  lexicon.insert(place, {word, {silence_phones[silence_phones.size() > 1 ? 1 : 0]}});
}

/// Other tools' lexicons spell SIL and SPN in lower case. They must not be trained as speech.
void respell_silence(std::vector<LexiconEntry>& lexicon,
                     std::span<const std::string> silence_phones,
                     const std::set<std::string>& model_phones) {
  const auto is_silence = [&](const std::string& phone) {
    return std::ranges::count(silence_phones, phone) > 0;
  };
  for (const auto& [lower, upper] : {std::pair("sil", "SIL"), {"spn", "SPN"}, {"nsn", "NSN"}}) {
    if (is_silence(lower) == is_silence(upper)) continue;
    const std::string ours = is_silence(lower) ? lower : upper;
    const std::string theirs = is_silence(lower) ? upper : lower;
    if (model_phones.contains(theirs)) continue;
    for (LexiconEntry& entry : lexicon) std::ranges::replace(entry.phones, theirs, ours);
  }
  sort_lexicon(lexicon);
}

/// The phones are those of the whole lexicon, so that one model serves any vocabulary.
PhoneSet choose_phones(std::span<const LexiconEntry> lexicon, const PhoneSetOptions& options) {
  std::set<std::string> names;
  for (const LexiconEntry& entry : lexicon) names.insert(entry.phones.begin(), entry.phones.end());
  return {std::move(names), options};
}

/// The phones of another lang directory, under the same numbers, so that its models fit this one.
PhoneSet borrow_phones(const Lang& other, std::span<const LexiconEntry> lexicon,
                       const PhoneSetOptions& options) {
  const std::string file = other.path("phones.txt");
  const SymbolTable theirs = SymbolTable::read(file);
  const std::set<std::string> names = unmarked_phones(theirs);
  for (const LexiconEntry& entry : lexicon) {
    for (const std::string& phone : entry.phones) {
      if (!names.contains(phone))
        fail("'{}' has the phone {}, which {} lacks", entry.word, phone, file);
    }
  }
  PhoneSet phones(names, options);
  for (int id = 1; id < phones.symbols().size(); ++id) {
    const std::string& phone = phones.symbols().symbol(id);
    if (theirs.find(phone) != id) {
      fail("{}: {} is not number {} there; give make-lang the options that made it", file, phone,
           id);
    }
  }
  return phones;
}

}  // namespace

void LangOptions::register_with(Options& options) {
  options.add("oov-word", oov_word,
              "Stands for words outside the lexicon. If the lexicon lacks it, it is added, "
              "pronounced as the second silence phone.");
  options.add("silence-phones", silence_phones,
              "The phones that are not speech. The first may come between any two words.");
  options.add("silence-probability", silence_probability, "Probability of that optional silence.",
              between(0, 0.999));
  options.add("position-dependent-phones", position_dependent_phones,
              "Mark phones by their place in the word, which word times need.");
  options.add(
      "share-stress", share_stress,
      "Let phones that differ only in a final digit, as AH0 and AH1 do, share a tree root.");
  options.add("speech-states", speech_states,
              "States in the HMM of each speech phone. A whole word needs 10 to 16.",
              between(1, 100));
  options.add(
      "phones-of", phones_of,
      "Take the phones and their numbers from this lang directory, so that its models fit.");
  options.add("vocabulary", vocabulary,
              "Keep only the words that occur in this file: a word list, or any text.");
}

void make_lang(const std::string& lexicon_file, const std::string& folder,
               const LangOptions& options) {
  const std::vector<std::string> silence_phones = parse_silence_phones(options.silence_phones);
  std::vector<LexiconEntry> lexicon = read_lexicon(lexicon_file);
  respell_silence(lexicon, silence_phones,
                  options.phones_of.empty() ? std::set<std::string>()
                                            : unmarked_phones(Lang(options.phones_of).phones()));
  add_oov_word(lexicon, options.oov_word, silence_phones);
  const PhoneSetOptions phone_options{silence_phones, options.position_dependent_phones,
                                      options.share_stress, options.speech_states};
  const PhoneSet phones = options.phones_of.empty()
                              ? choose_phones(lexicon, phone_options)
                              : borrow_phones(Lang(options.phones_of), lexicon, phone_options);
  if (!options.vocabulary.empty()) keep_vocabulary(lexicon, options);

  Dictionary dictionary{.entries = std::move(lexicon),
                        .oov_word = options.oov_word,
                        .position_dependent = options.position_dependent_phones,
                        .optional_silence = phones.optional_silence(),
                        .silence_probability = options.silence_probability};
  for (int id = 0; id < phones.symbols().size(); ++id) {
    dictionary.phones.push_back(phones.symbols().symbol(id));
  }
  dictionary.words.add("<eps>");
  for (const LexiconEntry& entry : dictionary.entries) dictionary.words.add(entry.word);
  const int num_words = dictionary.words.size() - 1;
  for (const std::string_view symbol : {kBackoffSymbol, kSentenceStart, kSentenceEnd}) {
    dictionary.words.add(symbol);
  }

  const Lang lang(folder);
  std::error_code error;
  std::filesystem::create_directories(lang.path("phones"), error);
  if (error) fail("{}: cannot make the folder: {}", lang.path("phones"), error.message());

  phones.write(folder);
  dictionary.write(lang);
  info("{} words with {} pronunciations", num_words, dictionary.entries.size());
}

}  // namespace quorum
