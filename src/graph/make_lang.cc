#include "graph/make_lang.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <unordered_set>

#include "base/log.h"
#include "graph/lang.h"
#include "graph/lexicon.h"
#include "graph/phone_set.h"
#include "io/codec.h"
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

/// Each line is a word, the word again, and its phones. The first is the optional silence.
void write_align_lexicon(const std::string& stem, std::vector<Pronunciation> pronunciations,
                         const SymbolTable& words, const PhoneSet& phones) {
  pronunciations.insert(pronunciations.begin(), {kNoWord, {phones.optional_silence()}});
  std::string names, numbers;
  for (const Pronunciation& entry : pronunciations) {
    names += fmt::format("{0} {0}", words.symbol(entry.word));
    numbers += fmt::format("{0} {0}", to_int(entry.word));
    for (const PhoneId phone : entry.phones) {
      names += fmt::format(" {}", phones.symbols().symbol(phone));
      numbers += fmt::format(" {}", to_int(phone));
    }
    names += '\n';
    numbers += '\n';
  }
  write_text(stem + ".txt", names);
  write_text(stem + ".int", numbers);
}

Graph disambiguated_lexicon_graph(std::vector<Pronunciation> pronunciations, PhoneSet& phones,
                                  LexiconGraphOptions options, WordId backoff) {
  const std::vector<int> marks = disambiguation_marks(pronunciations);
  for (std::size_t i = 0; i < marks.size(); ++i) {
    if (marks[i] > 0) pronunciations[i].phones.push_back(phones.disambiguation_symbol(marks[i]));
  }
  // Optional silence has a symbol of its own, in case a word sounds like it.
  const int highest = *std::max_element(marks.begin(), marks.end());
  options.silence.push_back(phones.disambiguation_symbol(highest + 1));
  options.backoff = {phones.disambiguation_symbol(0), backoff};
  return lexicon_graph(pronunciations, options);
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
  add_oov_word(lexicon, options.oov_word, silence_phones);
  const PhoneSetOptions phone_options{silence_phones, options.position_dependent_phones,
                                      options.share_stress, options.speech_states};
  PhoneSet phones = options.phones_of.empty()
                        ? choose_phones(lexicon, phone_options)
                        : borrow_phones(Lang(options.phones_of), lexicon, phone_options);
  if (!options.vocabulary.empty()) keep_vocabulary(lexicon, options);

  SymbolTable words;
  words.add("<eps>");
  std::vector<Pronunciation> pronunciations;
  pronunciations.reserve(lexicon.size());
  for (const LexiconEntry& entry : lexicon) {
    pronunciations.push_back(
        {WordId{words.add(entry.word)}, phones.spell(entry.phones), -std::log(entry.probability)});
  }
  const int num_words = words.size() - 1;
  const WordId backoff{words.add(kBackoffSymbol)};
  words.add(kSentenceStart);
  words.add(kSentenceEnd);

  const Lang lang(folder);
  std::error_code error;
  std::filesystem::create_directories(lang.path("phones"), error);
  if (error) fail("{}: cannot make the folder: {}", lang.path("phones"), error.message());

  const LexiconGraphOptions plain{{phones.optional_silence()}, options.silence_probability};
  write_object(lang.path("L.fst"), lexicon_graph(pronunciations, plain));
  write_object(lang.path("L_disambig.fst"),
               disambiguated_lexicon_graph(pronunciations, phones, plain, backoff));
  phones.write(folder);
  write_align_lexicon(lang.path("phones/align_lexicon"), pronunciations, words, phones);
  const auto write_line = [&](std::string_view file, const auto& value) {
    write_text(lang.path(file), fmt::format("{}\n", value));
  };
  write_line("phones/wdisambig.txt", kBackoffSymbol);
  write_line("phones/wdisambig_phones.int", to_int(phones.disambiguation_symbol(0)));
  write_line("phones/wdisambig_words.int", to_int(backoff));
  write_line("oov.txt", options.oov_word);
  write_line("oov.int", *words.find(options.oov_word));
  words.write(lang.path("words.txt"));
  info("{} words with {} pronunciations", num_words, pronunciations.size());
}

}  // namespace quorum
