#include "graph/dictionary.h"

#include <algorithm>
#include <cmath>

#include "graph/phone_set.h"
#include "io/codec.h"

namespace quorum {
namespace {

/// Each line is a word, the word again, and its phones. The first is the optional silence.
void write_align_lexicon(const std::string& stem, std::vector<Pronunciation> pronunciations,
                         PhoneId silence, const SymbolTable& words, const SymbolTable& phones) {
  pronunciations.insert(pronunciations.begin(), {kNoWord, {silence}});
  std::string names, numbers;
  for (const Pronunciation& entry : pronunciations) {
    names += fmt::format("{0} {0}", words.symbol(entry.word));
    numbers += fmt::format("{0} {0}", to_int(entry.word));
    for (const PhoneId phone : entry.phones) {
      names += fmt::format(" {}", phones.symbol(phone));
      numbers += fmt::format(" {}", to_int(phone));
    }
    names += '\n';
    numbers += '\n';
  }
  write_text(stem + ".txt", names);
  write_text(stem + ".int", numbers);
}

/// Ends pronunciations and the optional silence in the symbols #k that they need, and adds those to
/// `phones`. Returns them all, from #0 on.
std::vector<PhoneId> disambiguate(std::vector<Pronunciation>& pronunciations,
                                  std::vector<PhoneId>& silence, SymbolTable& phones) {
  const std::vector<int> marks = disambiguation_marks(pronunciations);
  // Optional silence has a symbol of its own, the last, in case a word sounds like it.
  std::vector<PhoneId> symbols(std::ranges::max(marks) + 2);
  for (std::size_t k = 0; k < symbols.size(); ++k) {
    symbols[k] = PhoneId{phones.add(fmt::format("#{}", k))};
  }
  for (std::size_t i = 0; i < marks.size(); ++i) {
    if (marks[i] > 0) pronunciations[i].phones.push_back(symbols[marks[i]]);
  }
  silence.push_back(symbols.back());
  return symbols;
}

}  // namespace

void Dictionary::write(const Lang& lang) const {
  SymbolTable phone_table;
  for (const std::string& phone : phones) phone_table.add(phone);
  std::vector<Pronunciation> pronunciations;
  pronunciations.reserve(entries.size());
  for (const LexiconEntry& entry : entries) {
    pronunciations.push_back({WordId{*words.find(entry.word)},
                              spell_phones(entry.phones, phone_table, position_dependent),
                              -std::log(entry.probability)});
  }
  LexiconGraphOptions options{{optional_silence}, silence_probability};
  write_object(lang.path("L.fst"), lexicon_graph(pronunciations, options));
  write_align_lexicon(lang.path("phones/align_lexicon"), pronunciations, optional_silence, words,
                      phone_table);

  const std::vector<PhoneId> symbols = disambiguate(pronunciations, options.silence, phone_table);
  const WordId backoff{*words.find(kBackoffSymbol)};
  options.backoff = {symbols[0], backoff};
  write_object(lang.path("L_disambig.fst"), lexicon_graph(pronunciations, options));
  write_phone_list(lang.path("phones/disambig"), symbols, phone_table);

  const auto write_line = [&](std::string_view file, const auto& value) {
    write_text(lang.path(file), fmt::format("{}\n", value));
  };
  write_line("phones/wdisambig.txt", kBackoffSymbol);
  write_line("phones/wdisambig_phones.int", to_int(symbols[0]));
  write_line("phones/wdisambig_words.int", to_int(backoff));
  write_line("oov.txt", oov_word);
  write_line("oov.int", *words.find(oov_word));
  phone_table.write(lang.path("phones.txt"));
  words.write(lang.path("words.txt"));
}

}  // namespace quorum
