// Rev's NLP: a header such as `token|speaker|ts|endTs|punctuation|case|tags`, then a word a line.
#include <algorithm>

#include "text/format/parsers.h"

namespace quorum {
namespace {

/// The place of each column that is read. One that the file lacks is beyond the last.
struct NlpColumns {
  std::size_t count, speaker, begin, end, punctuation, confidence;
};

NlpColumns read_nlp_header(const TextReader& reader) {
  std::vector<std::string> names;
  for (const std::string_view name : split(reader.line(), '|')) {
    names.push_back(ascii_lowered(trim(name)));
  }
  if (names[0] != "token") {
    reader.reject("expected NLP's header, 'token|speaker|ts|endTs|...', found '{}'",
                  excerpt(reader.line()));
  }
  const auto place = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(names, name) - names.begin();
  };
  return {names.size(),   place("speaker"),     place("ts"),
          place("endts"), place("punctuation"), place("confidence")};
}

/// Unlike split(), it allocates nothing once `fields` has grown.
void split_at_bars(std::string_view line, std::vector<std::string_view>& fields) {
  fields.clear();
  for (std::size_t first = 0, end = 0; first <= line.size(); first = ++end) {
    while (end < line.size() && line[end] != '|') ++end;
    fields.push_back(line.substr(first, end - first));
  }
}

}  // namespace

ParsedText parse_nlp(TextReader reader) {
  std::vector<TextSegment> segments;
  if (!reader.next()) return keyless_text({});
  const NlpColumns columns = read_nlp_header(reader);
  const std::string header(reader.line());
  std::vector<std::string_view> fields;
  while (reader.next()) {
    if (reader.line() == header) reader.reject("a second header; an NLP file holds one recording");
    split_at_bars(reader.line(), fields);
    if (fields.size() < std::min(columns.count, columns.punctuation + 1) ||
        fields.size() > columns.count) {
      reader.reject("expected the {} columns of the NLP header, found {} in '{}'", columns.count,
                    fields.size(), excerpt(reader.line()));
    }
    const auto field = [&](std::size_t column) {
      return column < fields.size() ? trim(fields[column]) : std::string_view();
    };

    WrittenWord word;
    if (!field(columns.begin).empty()) {
      const double begin = parse_seconds(reader, field(columns.begin));
      const double end = field(columns.end).empty() ? 0 : parse_seconds(reader, field(columns.end));
      word.time = {begin, std::max(begin, end)};
    }
    if (const std::string_view text = field(columns.confidence); !text.empty()) {
      word.confidence = parse_number<float>(text);
      if (!(word.confidence >= 0.0F && word.confidence <= 1.0F)) {
        reader.reject("expected a confidence between 0 and 1, found '{}'", excerpt(text));
      }
    }
    // A token with blanks in it is several words, each with the token's time.
    const std::string text = std::string(field(0)).append(field(columns.punctuation));
    for (std::string_view rest = text; !rest.empty(); rest = trim(rest.substr(word.text.size()))) {
      word.text.assign(rest.begin(),
                       std::ranges::find_if(rest, [](char c) { return is_blank(c); }));
      turn_of(field(columns.speaker), segments).words.push_back(word);
    }
  }
  return keyless_text(std::move(segments));
}

}  // namespace quorum
