// Any text is valid Kaldi text, whose first words are keys, so the two are told apart by evidence.
#include <algorithm>
#include <set>
#include <unordered_set>

#include "base/log.h"
#include "text/format/inputs.h"

namespace quorum {
namespace {

using KeySet = std::unordered_set<std::string>;

bool begins_sentences(std::string_view word) {
  static const std::set<std::string_view> kWords = {
      "the", "this", "that", "these", "there", "it",  "it's", "i",    "i'm",  "we",    "you",
      "he",  "she",  "they", "my",    "our",   "and", "but",  "so",   "what", "how",   "when",
      "why", "if",   "in",   "is",    "hello", "hi",  "okay", "well", "good", "thank", "please"};
  return std::string_view(",.?!:]").find(word.back()) != word.npos ||
         (word != "i" && kWords.contains(ascii_lowered(word)));
}

/// A capital, and a full stop or the like. In Kaldi text the capital would come after the key.
bool is_sentence(std::string_view line) {
  const auto is_capital = [](std::string_view word) { return word[0] >= 'A' && word[0] <= 'Z'; };
  const std::vector<std::string_view> words = split_words(line.substr(0, 100));
  return words.size() > 1 && is_capital(words[0]) && !is_capital(words[1]) &&
         std::string_view(".?!").find(line.back()) != line.npos;
}

/// As in `ann-hello`, but not `Mm-hmm.`
bool is_hyphenated(std::string_view word) {
  return word.find('-', 1) < word.size() - 1 && !begins_sentences(word);
}

/// What the first words of a file's lines are like.
struct FirstWords {
  KeySet words;
  std::size_t lines = 0, ids = 0, numbers = 0, spoken = 0;
  bool sorted = false;

  explicit FirstWords(const std::vector<std::string>& text) : lines(text.size()) {
    std::vector<std::string_view> firsts;
    for (const std::string& line : text) {
      firsts.emplace_back(line.data(), std::ranges::find_if(line, is_blank) - line.begin());
      words.emplace(firsts.back());
      if (parse_number<double>(firsts.back())) {
        ++numbers;
      } else if (looks_like_id(firsts.back()) || (lines > 1 && is_hyphenated(firsts.back()))) {
        ++ids;
      }
    }
    // Kaldi's files are sorted, which lines of speech hardly ever are.
    constexpr std::size_t kEnoughToBeSorted = 4;
    sorted = lines >= kEnoughToBeSorted && !repeat() && std::ranges::is_sorted(firsts) &&
             !most(std::ranges::count_if(firsts, begins_sentences));
    for (std::size_t i = 0; i < lines; ++i) {
      if (begins_sentences(firsts[i]) || is_sentence(text[i])) ++spoken;
    }
  }

  bool most(std::size_t count) const { return 2 * count > lines; }
  bool are_keys() const { return lines == 0 || sorted || most(ids); }
  bool are_speech() const { return 2 * spoken >= lines; }
  bool repeat() const { return words.size() < lines; }
  /// Whether at least half are among the keys.
  bool among(const KeySet& keys) const {
    const auto found =
        std::ranges::count_if(words, [&](const auto& w) { return keys.contains(w); });
    return found > 0 && 2 * static_cast<std::size_t>(found) >= std::min(words.size(), keys.size());
  }
};

/// Whether an input that has no keys begins with this word, which is then no key either.
bool begins_keyless_input(const std::string& word,
                          const std::vector<const TranscriptInput*>& inputs) {
  return std::ranges::any_of(inputs, [&](const TranscriptInput* input) {
    if (!input->text.keyless || input->text.tracks[0].segments.empty()) return false;
    const WrittenWords& words = input->text.tracks[0].segments[0].words;
    return !words.empty() && ascii_lowered(words[0].text) == ascii_lowered(word);
  });
}

}  // namespace

void tell_keyed_from_plain(const std::vector<TranscriptFile*>& files,
                           const std::vector<const TranscriptInput*>& known,
                           const std::vector<std::string>& known_keys) {
  using enum TranscriptFormat;
  std::vector<FirstWords> firsts;
  for (TranscriptFile* file : files) {
    FirstWords& first = firsts.emplace_back(file->first_lines);
    if (first.lines == 1 && begins_keyless_input(*first.words.begin(), known)) {
      first.ids = 0;
      file->format = kPlain;
    }
    if (first.are_keys()) file->format = kKaldi;
  }
  if (std::ranges::all_of(firsts, &FirstWords::are_keys)) return;

  KeySet keys(known_keys.begin(), known_keys.end());
  bool beside_plain = !known_keys.empty();
  for (const TranscriptInput* input : known) {
    beside_plain = beside_plain || input->text.keyless;
    for (const TextTrack& track : input->text.tracks) {
      keys.insert({track.recording, track.recording + "-" + track.channel});
    }
  }
  for (const FirstWords& first : firsts) {
    if (first.are_keys()) keys.insert(first.words.begin(), first.words.end());
  }
  std::vector<std::size_t> doubtful;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (files[i]->format != kAuto) continue;
    if (firsts[i].among(keys)) {
      files[i]->format = kKaldi;
    } else if (firsts[i].are_speech()) {
      files[i]->format = kPlain;
      beside_plain = true;
      if (i > 0 && firsts[i].lines > 1 && !firsts[i].repeat() &&
          firsts[i].words == firsts[0].words) {
        warn(
            "{} and {}: read as plain text; if the first word of each line is a key, give "
            "--input-format=kaldi",
            files[0]->name, files[i]->name);
      }
    } else {
      doubtful.push_back(i);
    }
  }

  for (const std::size_t i : doubtful) {
    const FirstWords& first = firsts[i];
    const bool numbered = first.most(first.numbers + first.ids);
    const bool alone = files.size() == 1 && keys.empty();
    const bool agreed = std::ranges::any_of(doubtful, [&](std::size_t other) {
      return other != i && first.among(firsts[other].words);
    });
    const bool keyed =
        !beside_plain && !first.repeat() && (alone || agreed || (numbered && first.lines > 1));
    files[i]->format = keyed ? kKaldi : kPlain;
    if (keyed && !numbered) {
      warn(
          "{}: read as Kaldi text, with the first word of each line as its key; if it is plain "
          "text without keys, give --input-format=text",
          files[i]->name);
    } else if (!keyed && !beside_plain) {
      warn(
          "{}: read as plain text, since its lines do not begin with keys that {}; if it is Kaldi "
          "text, give --input-format=kaldi",
          files[i]->name, first.repeat() ? "differ" : "the other inputs have");
    }
  }
}

}  // namespace quorum
