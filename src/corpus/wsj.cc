#include "corpus/wsj.h"

#include "base/log.h"
#include "corpus/media.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

/// Drops backslashes, and the unescaped marks of how a word was said: *mispronounced*, len:gthened,
/// !stressed and <withdrawn>.
std::string without_dot_marks(std::string_view token) {
  std::string word;
  for (std::size_t i = 0; i < token.size(); ++i) {
    const bool escaped = token[i] == '\\' && i + 1 < token.size();
    const char c = token[escaped ? ++i : i];
    if (escaped || std::string_view("*:!<>\\").find(c) == std::string_view::npos) {
      word += c == '`' ? '\'' : c;
    }
  }
  return word;
}

}  // namespace

std::string normalise_dot_token(std::string_view token) {
  if (token.size() > 2 && token.starts_with('[') && token.ends_with(']')) {
    // A noise with one of these marks lies over words, and takes no time of its own.
    const bool overlaps = token.find_first_of("<>/") != token.npos;
    return std::string(overlaps ? "" : kWsjNoise);
  }
  std::string word = without_dot_marks(upper_case(token));
  if (word == "." || word == "~" || word == "~~") return {};
  if (word == "%PERCENT" || word == ".POINT" || word == "--DASH") word.erase(0, 1);
  // Here the mark is part of the word, even if it was not escaped.
  if (word == "EXCLAMATION-POINT") return "!" + word;
  if (upper_case(token) == ":COLON") return ":COLON";
  return word;
}

DotTranscripts read_dot(Input input) {
  constexpr std::size_t kIdLength = 8;
  DotTranscripts transcripts;
  for (TextReader reader(std::move(input)); reader.next();) {
    const std::string_view line = reader.line();
    const std::size_t open = line.rfind('(');
    const std::string_view id = open != line.npos && line.ends_with(')')
                                    ? trim(line.substr(open + 1, line.size() - open - 2))
                                    : "";
    if (id.size() != kIdLength) {
      // If the line was needed, its utterance is found to have no transcript.
      warn("{}:{}: passed over a line that does not end in an id, such as (011c0201)",
           reader.name(), reader.line_number());
      continue;
    }
    std::vector<std::string> words;
    for (const std::string_view token : split_words(line.substr(0, open))) {
      std::string word = normalise_dot_token(token);
      if (!word.empty()) words.push_back(std::move(word));
    }
    transcripts.emplace(lower_case(id), std::move(words));
  }
  return transcripts;
}

std::set<std::string> read_wsj_index(Input input) {
  std::set<std::string> ids;
  for (TextReader reader(std::move(input)); reader.next();) {
    const std::string_view line = reader.line();
    if (line.starts_with(';')) continue;
    const std::size_t slash = line.rfind('/');
    if (slash == line.npos) {
      reader.reject("expected a line like 11_1_1:wsj0/si_tr_s/01i/01ic0201.wv1, found '{}'",
                    excerpt(line));
    }
    const std::string_view name = line.substr(slash + 1);
    ids.insert(lower_case(name.substr(0, name.find('.'))));
  }
  return ids;
}

std::string wsj_lexicon(Input cmudict) {
  // Release 0.7b has one word in Latin-1, and later ones are in lower case.
  const std::string text = to_utf8(cmudict.read_to_end(), "ISO-8859-1", cmudict.name());
  std::string lexicon;
  for (TextReader reader(Input::from_bytes(text, cmudict.name())); reader.next();) {
    if (reader.line().starts_with(";;;")) continue;
    if (reader.words().size() < 2)
      reader.reject("the word '{}' has no phones", excerpt(reader.line()));
    lexicon += fmt::format("{} {}\n", upper_case(reader.words()[0]), reader.rest(1));
  }
  if (lexicon.empty()) cmudict.reject("the dictionary is empty");
  return fmt::format("{}{} NSN\n", lexicon, kWsjNoise);
}

}  // namespace quorum
