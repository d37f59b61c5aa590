#include "io/codec.h"

#include <array>

#include "base/text.h"

namespace quorum {
namespace {

/// Each integer of a binary sequence follows a byte that gives its size.
using TaggedInteger = std::array<char, 1 + sizeof(std::int32_t)>;

}  // namespace

template <class T>
std::vector<T> read_integer_sequence(Reader& reader) {
  std::vector<T> values;
  if (reader.binary()) {
    const auto tagged = reader.input().read_array<TaggedInteger>(reader.count());
    values.resize(tagged.size());
    for (std::size_t i = 0; i < tagged.size(); ++i) {
      if (tagged[i][0] != sizeof(T)) reader.reject("expected a sequence of integers");
      std::memcpy(&values[i], &tagged[i][1], sizeof(T));
    }
    return values;
  }
  for (const std::string_view word : split_words(reader.input().read_line())) {
    const auto value = parse_number<std::int32_t>(word);
    if (!value) reader.reject("expected an integer, found '{}'", excerpt(word));
    values.push_back(T{*value});
  }
  return values;
}

template <class T>
void write_integer_sequence(Writer& writer, const std::vector<T>& values) {
  if (writer.binary()) {
    std::vector<TaggedInteger> tagged(values.size(), {sizeof(T)});
    for (std::size_t i = 0; i < values.size(); ++i)
      std::memcpy(&tagged[i][1], &values[i], sizeof(T));
    writer.number(static_cast<std::int32_t>(values.size()));
    writer.output().write_array<TaggedInteger>(tagged);
  } else {
    for (const T value : values) writer.number(static_cast<std::int32_t>(value));
    writer.newline();
  }
}

template std::vector<std::int32_t> read_integer_sequence(Reader&);
template std::vector<PdfId> read_integer_sequence(Reader&);
template std::vector<PhoneId> read_integer_sequence(Reader&);
template std::vector<WordId> read_integer_sequence(Reader&);
template std::vector<TransitionId> read_integer_sequence(Reader&);
template void write_integer_sequence(Writer&, const std::vector<std::int32_t>&);
template void write_integer_sequence(Writer&, const std::vector<PdfId>&);
template void write_integer_sequence(Writer&, const std::vector<PhoneId>&);
template void write_integer_sequence(Writer&, const std::vector<WordId>&);
template void write_integer_sequence(Writer&, const std::vector<TransitionId>&);

std::vector<std::string> Codec<std::vector<std::string>>::read(Reader& reader) {
  if (reader.binary()) reader.reject("expected words, found binary data");
  const std::string_view line = reader.input().read_line();
  if (!is_valid_utf8(line)) {
    reader.reject("invalid UTF-8 in '{}'; is the file in a legacy encoding?", excerpt(line));
  }
  const auto words = split_words(line);
  return {words.begin(), words.end()};
}

void Codec<std::vector<std::string>>::write(Writer& writer, const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    writer.output().print("{}{}", &word == words.data() ? "" : " ", word);
  }
  writer.output().write("\n");
}

std::string Codec<std::string>::read(Reader& reader) {
  std::vector<std::string> words = Codec<std::vector<std::string>>::read(reader);
  if (words.size() != 1) reader.reject("expected one word after the key, found {}", words.size());
  return std::move(words[0]);
}

void Codec<std::string>::write(Writer& writer, const std::string& word) {
  writer.output().print("{}\n", word);
}

}  // namespace quorum
