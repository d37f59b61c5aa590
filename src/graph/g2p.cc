#include "graph/g2p.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "base/random.h"
#include "io/output.h"
#include "io/text_reader.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

constexpr std::string_view kG2pMark = "quorum-g2p";
constexpr int kG2pVersion = 1;

std::string folded_word(std::string_view word) {
  return fmt::to_string(fmt::join(letters_of(word), ""));
}

bool is_tag(std::string_view word) { return word.starts_with('<') || word.starts_with('['); }

/// A line is a word, its probability, a digit for each letter or "-", and the phones.
AlignedEntry parse_aligned_entry(const TextReader& text) {
  const auto& fields = text.words();
  if (fields.size() < 4) text.reject("expected a word, a probability, counts and phones");
  AlignedEntry aligned{{std::string(fields[0]),
                        {fields.begin() + 3, fields.end()},
                        text.number<float>(1, "a probability")}};
  if (!(aligned.entry.probability > 0 && aligned.entry.probability <= 1)) {
    text.reject("a probability of {}", fields[1]);
  }
  if (fields[2] == "-") return aligned;
  for (const char digit : fields[2]) aligned.counts.push_back(digit - '0');
  if (!std::ranges::all_of(fields[2], is_ascii_digit) ||
      aligned.counts.size() != letters_of(fields[0]).size() ||
      std::reduce(aligned.counts.begin(), aligned.counts.end()) + 3 != std::ssize(fields)) {
    text.reject("the counts '{}' do not fit the letters and phones", excerpt(fields[2]));
  }
  return aligned;
}

std::vector<std::string> without_stress(std::vector<std::string> phones) {
  for (std::string& phone : phones) {
    if (phone.size() > 1 && is_ascii_digit(phone.back())) phone.pop_back();
  }
  return phones;
}

}  // namespace

std::vector<std::string> spell_in_letters(std::string_view word) {
  std::vector<std::string> letters = letters_of(word);
  if (std::ranges::any_of(letters, [](const auto& c) { return is_ascii_digit(c[0]); })) return {};
  std::erase_if(letters, [](const std::string& letter) { return !is_alphabetic(letter); });
  return letters;
}

void G2pModel::add(AlignedEntry entry) {
  by_folded_word_[folded_word(entry.entry.word)].push_back(static_cast<int>(entries_.size()));
  entries_.push_back(std::move(entry));
}

G2pModel G2pModel::train(std::vector<LexiconEntry> lexicon) {
  // A tag's letters say nothing of its sound.
  const auto tags =
      std::stable_partition(lexicon.begin(), lexicon.end(),
                            [](const LexiconEntry& entry) { return !is_tag(entry.word); });
  std::vector<PhoneCounts> counts = align_letters({lexicon.begin(), tags});
  counts.resize(lexicon.size());
  G2pModel model;
  for (std::size_t i = 0; i < lexicon.size(); ++i) {
    model.add({std::move(lexicon[i]), std::move(counts[i])});
  }
  return model;
}

G2pModel G2pModel::read(const std::string& name) {
  TextReader text(name);
  if (!text.next() || text.words()[0] != kG2pMark) {
    fail("{}: this is not a pronunciation model; train-g2p makes one from a lexicon", text.name());
  }
  if (const int version = text.number<int>(1, "a version"); version != kG2pVersion) {
    text.reject("a pronunciation model of version {} needs a newer Quorum", version);
  }
  const int size = text.number<int>(2, "the number of entries");
  G2pModel model;
  while (text.next()) model.add(parse_aligned_entry(text));
  if (std::ssize(model.entries_) != size) {
    fail("{}: {} entries in place of {}; is it truncated?", text.name(), model.entries_.size(),
         size);
  }
  return model;
}

void G2pModel::write(const std::string& name) const {
  Output output(name);
  output.print("{} {} {}\n", kG2pMark, kG2pVersion, entries_.size());
  for (const auto& [entry, counts] : entries_) {
    output.print("{} {} {}{} {}\n", entry.word, entry.probability, fmt::join(counts, ""),
                 counts.empty() ? "-" : "", fmt::join(entry.phones, " "));
  }
  output.commit();
}

G2pModel::Pronounced G2pModel::pronounce(const std::string& word,
                                         const std::set<std::string>& allowed) const {
  const auto is_allowed = [&](const std::string& phone) {
    return allowed.empty() || allowed.contains(phone);
  };
  Pronounced result;
  if (const auto listed = by_folded_word_.find(folded_word(word));
      listed != by_folded_word_.end()) {
    for (const int index : listed->second) {
      const LexiconEntry& entry = entries_[index].entry;
      if (std::ranges::all_of(entry.phones, is_allowed) &&
          std::ranges::count(result.entries, entry.phones, &LexiconEntry::phones) == 0) {
        result.entries.push_back({word, entry.phones, entry.probability});
      }
    }
  }
  if (!result.entries.empty() || is_tag(word)) return result;

  std::vector<std::string> phones;
  if (spells()) {
    phones = spell_in_letters(word);
    for (std::string& phone : phones) phone = is_allowed(phone) ? phone : without_accent(phone);
    if (!std::ranges::all_of(phones, is_allowed)) phones.clear();
  } else {
    std::call_once(*guesser_made_, [this] { guesser_ = std::make_unique<G2pGuesser>(entries_); });
    phones = guesser_->guess(word, is_allowed);
    result.guessed = !phones.empty();
  }
  if (!phones.empty()) result.entries.push_back({word, std::move(phones)});
  return result;
}

std::vector<LexiconEntry> read_layered_lexicons(const std::vector<std::string>& names) {
  std::vector<LexiconEntry> lexicon;
  for (const std::string& name : names) {
    const std::vector<LexiconEntry> layer = read_lexicon(name);
    if (!lexicon.empty()) {
      std::set<std::string> words;
      for (const LexiconEntry& entry : layer) words.insert(folded_word(entry.word));
      std::erase_if(lexicon,
                    [&](const auto& old) { return words.contains(folded_word(old.word)); });
    }
    lexicon.insert(lexicon.end(), layer.begin(), layer.end());
  }
  return lexicon;
}

G2pAccuracy test_g2p(std::vector<LexiconEntry> lexicon, double held_out_share, int seed) {
  std::map<std::string, std::set<std::vector<std::string>>> held_out;
  std::erase_if(lexicon, [&](const LexiconEntry& entry) {
    const std::string word = folded_word(entry.word);
    if (is_tag(word) || Random(seed, word).uniform() >= held_out_share) return false;
    held_out[word].insert(without_stress(entry.phones));
    return true;
  });
  const G2pModel model = G2pModel::train(std::move(lexicon));
  G2pAccuracy accuracy{.words = static_cast<int>(held_out.size())};
  for (const auto& [word, truths] : held_out) {
    for (const LexiconEntry& guess : model.pronounce(word).entries) {
      accuracy.right += truths.contains(without_stress(guess.phones)) ? 1 : 0;
    }
  }
  return accuracy;
}

}  // namespace quorum
