#include "score/scored_text.h"

#include <algorithm>
#include <iterator>

#include "normalise/letters.h"
#include "text/formats.h"

namespace quorum {
namespace {

bool is_nist_format(TranscriptFormat format) {
  using enum TranscriptFormat;
  return format == kCtm || format == kStm || format == kTrn;
}

/// `word;tag1;tag2` is `word`. A semicolon after a backslash, or with no tag after it, is text.
void drop_tags(WrittenWords& words) {
  for (WrittenWord& word : words) {
    for (WrittenWords& alternative : word.alternatives) drop_tags(alternative);
    std::string& text = word.text;
    std::size_t mark = text.find(';', 1);
    while (mark != text.npos && text[mark - 1] == '\\') mark = text.find(';', mark + 1);
    if (!word.optional && text.find_first_not_of(';', mark) != text.npos) text.resize(mark);
  }
}

/// A hyphen at either end stays, since it marks a fragment.
WrittenWords split_at_hyphens(WrittenWords words) {
  WrittenWords parts;
  for (WrittenWord& word : words) {
    for (WrittenWords& choice : word.alternatives) choice = split_at_hyphens(std::move(choice));
    if (word.is_choice()) parts.push_back(word);
    for (std::string_view rest = word.bare(); !rest.empty();) {
      std::size_t length = rest.find('-', 1);
      if (length >= rest.size() - 1) length = rest.size();
      const std::string part(rest.substr(0, length));
      parts.push_back({.text = word.optional ? "(" + part + ")" : part, .optional = word.optional});
      rest.remove_prefix(std::min(length + 1, rest.size()));
    }
  }
  return parts;
}

void share_evenly(TimeSpan time, WrittenWords& words) {
  const double each = (time.end - time.begin) / std::max<double>(std::ssize(words), 1);
  for (int w = 0; w < std::ssize(words); ++w) {
    const TimeSpan share{time.begin + w * each, time.begin + (w + 1) * each};
    if (!words[w].is_choice()) words[w].time = words.size() == 1 ? time : share;
    for (WrittenWords& alternative : words[w].alternatives) share_evenly(share, alternative);
  }
}

template <class Rewrite>
WrittenWords rewrite_singly(WrittenWords words, const Rewrite& rewrite) {
  WrittenWords result;
  for (WrittenWord& word : words) {
    for (WrittenWords& choice : word.alternatives)
      choice = rewrite_singly(std::move(choice), rewrite);
    WrittenWords parts = word.is_choice() ? WrittenWords{word} : rewrite(WrittenWords{word});
    if (word.time && !word.is_choice()) share_evenly(*word.time, parts);
    std::ranges::move(parts, std::back_inserter(result));
  }
  return result;
}

}  // namespace

void ScoredTextOptions::register_with(Options& options) {
  normaliser.register_with(options);
  options.add("ignore-case", ignore_case, "Compare words without their case, as sclite does.");
  options.add("glm", glm, "Rewrite both sides by NIST's GLM rules, and then ignore case.");
  options.add("split-hyphens", split_hyphens, "Score well-known as well and known.");
  options.add("optional-words", optional_words,
              "In STM, trn and CTM, a (word) may be left out, as with sclite -D.");
  options.add("cer", characters, "Score characters instead of words. Blanks do not count.");
  options.add("whole-ascii-words", whole_ascii_words,
              "With --cer, a run of ASCII stays one word, as for Chinese mixed with English.");
}

ScoredText::ScoredText(const ScoredTextOptions& options, const TextNormaliser& normaliser,
                       const Glm& glm, TranscriptFormat format, bool is_reference,
                       Vocabulary& vocabulary)
    : options_(options),
      normaliser_(normaliser),
      glm_(glm.for_input(is_reference ? "ref" : "hyp",
                         is_nist_format(format) ? format_name(format) : "txt")),
      has_tags_(is_nist_format(format)),
      vocabulary_(vocabulary) {}

WrittenWords ScoredText::rewrite(WrittenWords words) const {
  if (has_tags_) drop_tags(words);
  if (glm_.empty() && !options_.split_hyphens) return words;
  const auto rewrite_run = [&](WrittenWords run) {
    if (!glm_.empty()) run = glm_.rewrite(run);
    return options_.split_hyphens ? split_at_hyphens(std::move(run)) : run;
  };
  const bool is_timed =
      std::ranges::any_of(first_choices(words), [](const auto& w) { return w.time.has_value(); });
  return is_timed ? rewrite_singly(std::move(words), rewrite_run) : rewrite_run(std::move(words));
}

WordNetwork ScoredText::to_network(const WrittenWords& words) {
  WordNetwork network;
  append(words, network);
  return network;
}

void ScoredText::append(const WrittenWords& words, WordNetwork& network) {
  for (auto word = words.begin(); word != words.end();) {
    if (word->is_choice()) {
      network.begin_choice();
      for (const WrittenWords& alternative : word++->alternatives) {
        append(alternative, network);
        network.end_alternative();
      }
      network.end_choice();
      continue;
    }
    const auto end = std::find_if(word, words.end(), [&](const WrittenWord& next) {
      return next.is_choice() || (options_.optional_words && next.optional != word->optional);
    });
    append_run({word, end}, network);
    word = end;
  }
}

void ScoredText::append_run(std::span<const WrittenWord> run, WordNetwork& network) {
  const bool optional = options_.optional_words && run[0].optional;
  std::vector<std::string_view> tokens;
  std::vector<const WrittenWord*> sources;
  for (const WrittenWord& word : run) {
    // --ignore-words names words as they are written, so it comes before any change to them.
    const WordId id = scored(optional ? word.bare() : word.text);
    if (id == kNoWord) continue;
    tokens.emplace_back(vocabulary_.spelling(id));
    sources.push_back(&word);
  }
  const bool folds = options_.ignore_case || !options_.glm.empty();
  int num_seen = 0;
  int leader = 0;  // The first arc of the latest token.
  for (const NormalWord& word : normaliser_(tokens)) {
    const int arc = network.size();
    append_word(folds ? folded_case(word.text) : word.text, optional, network);
    if (!options_.keep_origins || network.size() == arc) continue;
    const std::optional<TimeSpan>& time = sources[word.begin]->time;
    network.origins.resize(arc);
    network.origins.resize(network.size(),
                           {.time = time ? std::optional(time->begin) : std::nullopt});
    if (word.begin >= num_seen) leader = arc;
    std::string& written = network.origins[leader].written;
    for (num_seen = std::max(num_seen, word.begin); num_seen < word.end; ++num_seen) {
      (written += written.empty() ? "" : " ") += sources[num_seen]->text;
    }
  }
}

void ScoredText::append_word(std::string_view text, bool optional, WordNetwork& network) {
  const WordId word = scored(text);
  if (word == kNoWord) return;
  if (!options_.characters) return network.add_word(word, optional);
  const auto is_ascii = [](char c) { return (c & 0x80) == 0; };
  for (std::string_view rest = vocabulary_.spelling(word); !rest.empty();) {
    const bool whole = options_.whole_ascii_words && is_ascii(rest[0]);
    std::size_t length = 1;
    while (length < rest.size() &&
           (whole ? is_ascii(rest[length]) : (rest[length] & 0xC0) == 0x80)) {
      ++length;
    }
    const std::string_view part = rest.substr(0, length);
    if (part != "-" || !options_.split_hyphens) network.add_word(vocabulary_.add(part), optional);
    rest.remove_prefix(length);
  }
}

WordId ScoredText::scored(std::string_view text) {
  const WordId word = vocabulary_.add(text);
  if (to_int(word) >= std::ssize(scored_)) scored_.resize(to_int(word) + 1);
  std::optional<WordId>& known = scored_[to_int(word)];
  if (!known) {
    const Words kept = vocabulary_.scored({word});
    known = kept.empty() ? kNoWord : kept[0];
  }
  return *known;
}

}  // namespace quorum
