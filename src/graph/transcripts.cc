#include "graph/transcripts.h"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_map>

#include "base/log.h"
#include "graph/lang.h"
#include "io/text_reader.h"
#include "io/transcript_format.h"

namespace quorum {
namespace {

std::u32string code_points(std::string_view utf8) {
  std::u32string points;
  for (const unsigned char byte : utf8) {
    const int ones = std::countl_one(byte);
    if (ones == 1 && !points.empty()) {
      points.back() = points.back() << 6 | (byte & 0x3F);
    } else {
      points.push_back(byte & (0x7F >> ones));
    }
  }
  return points;
}

/// Covers Latin, Greek and Cyrillic, which is enough for a diagnosis.
std::u32string without_case(std::u32string word) {
  for (char32_t& c : word) {
    const auto in = [&](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (in('A', 'Z') || in(0xC0, 0xDE) || in(0x391, 0x3AB) || in(0x410, 0x42F)) {
      c += 0x20;
    } else if (in(0x400, 0x40F)) {
      c += 0x50;
    } else if (in(0x139, 0x148) || in(0x179, 0x17E)) {
      c += c % 2;
    } else if (in(0x100, 0x177)) {
      c |= 1;
    }
  }
  return word;
}

bool is_combining_mark(char32_t c) {
  return (c >= 0x300 && c <= 0x36F) || c == 0x3099 || c == 0x309A;
}

/// Whether `decomposed` could be `composed` with its accents written as marks of their own.
/// Without Unicode's tables, a letter with marks matches any letter beyond ASCII.
bool decomposes_to(std::u32string_view composed, std::u32string_view decomposed) {
  std::size_t next = 0;
  for (const char32_t c : composed) {
    if (next == decomposed.size()) return false;
    const std::size_t letter = next++;
    while (next < decomposed.size() && is_combining_mark(decomposed[next])) ++next;
    if (next - letter > 1 ? c < 0x80 : c != decomposed[letter]) return false;
  }
  return next == decomposed.size();
}

/// Two spellings that differ only in composition have the same outline.
std::u32string accent_outline(std::u32string word) {
  for (std::size_t i = 1; i < word.size(); ++i) {
    if (is_combining_mark(word[i]) && !is_combining_mark(word[i - 1])) word[i - 1] = 0x80;
  }
  std::erase_if(word, is_combining_mark);
  for (char32_t& c : word) c = std::min<char32_t>(c, 0x80);
  return word;
}

std::u32string without_punctuation(std::u32string word) {
  std::erase_if(word, [](char32_t c) {
    return std::u32string_view(U".,;:!?\"()").find(c) != std::u32string_view::npos;
  });
  return word;
}

struct SpellingDifference {
  std::u32string (*normalise)(std::u32string);
  std::string_view advice;
};

constexpr std::array<SpellingDifference, 3> kSpellingDifferences{{
    {without_case, "differ in case; convert one of them"},
    {accent_outline,
     "differ in how accents are composed; normalise both, for example with uconv -x any-nfc"},
    {without_punctuation, "differ in punctuation; remove it from the transcripts"},
}};

}  // namespace

WordMapper::WordMapper(const SymbolTable& words, WordId oov_word)
    : words_(words), oov_word_(oov_word) {
  if (is_reserved_word(words.symbol(oov_word))) {
    fail("{} cannot be the OOV word", words.symbol(oov_word));
  }
}

Words WordMapper::map(std::span<const std::string_view> transcript) {
  Words ids;
  for (const std::string_view word : transcript) {
    if (word == kSentenceStart || word == kSentenceEnd) continue;
    const std::optional<int> id = is_reserved_word(word) ? std::nullopt : words_.find(word);
    ids.push_back(id ? WordId{*id} : oov_word_);
    ++num_words_;
    if (id || is_unknown_word_symbol(word)) continue;
    ++num_unknown_;
    ++unknown_[std::string(word)];
  }
  return ids;
}

double WordMapper::oov_rate() const {
  return static_cast<double>(num_unknown_) /
         static_cast<double>(std::max<std::int64_t>(num_words_, 1));
}

std::string WordMapper::commonest_oov_words(int most) const {
  std::vector<std::pair<std::int64_t, std::string_view>> ranked;
  ranked.reserve(unknown_.size());
  for (const auto& [word, count] : unknown_) ranked.emplace_back(-count, word);
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min<std::size_t>(most, ranked.size()));
  std::string list;
  for (const auto& [count, word] : ranked) {
    list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", word, -count);
  }
  return list;
}

std::string WordMapper::likely_cause() const {
  std::string cause = "add the missing words to the lexicon, or raise --max-oov";
  std::int64_t most_explained = num_unknown_ / 4;
  for (const SpellingDifference& difference : kSpellingDifferences) {
    std::unordered_multimap<std::u32string, int> known;
    for (int id = 0; id < words_.size(); ++id) {
      known.emplace(difference.normalise(code_points(words_.symbol(id))), id);
    }
    std::int64_t explained = 0;
    std::string example;
    for (const auto& entry : unknown_) {
      const std::u32string word = code_points(entry.first);
      const auto [first, last] = known.equal_range(difference.normalise(word));
      const auto match = std::find_if(first, last, [&](const auto& candidate) {
        if (difference.normalise != accent_outline) return true;
        const std::u32string other = code_points(words_.symbol(candidate.second));
        return decomposes_to(word, other) || decomposes_to(other, word);
      });
      if (match == last) continue;
      explained += entry.second;
      example = fmt::format("'{}' against '{}'", entry.first, words_.symbol(match->second));
    }
    if (explained <= most_explained) continue;
    most_explained = explained;
    cause = fmt::format("as in {}, the transcripts and the lexicon {}", example, difference.advice);
  }
  return cause;
}

std::vector<Keyed<Words>> map_transcripts(const std::string& text_file, WordMapper& mapper,
                                          double most_oov) {
  require_kaldi_text(text_file);
  std::vector<Keyed<Words>> transcripts;
  std::unordered_map<std::string, int> lines;
  for (TextReader text(text_file); text.next();) {
    const auto [seen, is_new] = lines.emplace(text.words()[0], text.line_number());
    if (!is_new) text.reject("the key {} is already on line {}", seen->first, seen->second);
    transcripts.push_back({seen->first, mapper.map(std::span(text.words()).subspan(1))});
  }
  if (transcripts.empty()) fail("{}: there are no transcripts", text_file);

  const double rate = mapper.oov_rate();
  info("{} utterances, {} words, {:.2f}% OOV", transcripts.size(), mapper.num_words(), 100 * rate);
  if (rate > 0) info("commonest OOV words: {}", mapper.commonest_oov_words(10));
  if (rate > most_oov) {
    fail("{}: {:.1f}% of the words are not in the lexicon: {}", text_file, 100 * rate,
         mapper.likely_cause());
  }
  return transcripts;
}

}  // namespace quorum
