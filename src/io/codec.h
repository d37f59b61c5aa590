// How each type is stored, alone in a file or under a key in a table.
#pragma once

#include <string>
#include <vector>

#include "base/ids.h"
#include "base/matrix.h"
#include "io/serial.h"

namespace quorum {

/// A class takes part by having `static T read(Reader&)` and `void write(Writer&) const`.
/// One that starts with its own magic number adds `static constexpr bool kUnmarked = true`.
template <class T>
struct Codec {
  static T read(Reader& reader) { return T::read(reader); }
  static void write(Writer& writer, const T& value) { value.write(writer); }
};

template <class T>
struct Codec<BasicMatrix<T>> {
  static BasicMatrix<T> read(Reader& reader) { return reader.matrix<T>(); }
  static void write(Writer& writer, const BasicMatrix<T>& value) { writer.matrix(value); }
};

template <std::floating_point T>
struct Codec<std::vector<T>> {
  static std::vector<T> read(Reader& reader) { return reader.vector<T>(); }
  static void write(Writer& writer, const std::vector<T>& value) { writer.vector(value); }
};

template <class T>
concept Number = std::is_arithmetic_v<T>;

template <class T>
concept Integer32 = Id<T> || std::same_as<T, std::int32_t>;

template <Number T>
struct Codec<T> {
  static T read(Reader& reader) { return reader.number<T>(); }
  static void write(Writer& writer, T value) {
    writer.number(value);
    writer.newline();
  }
};

template <class T>
std::vector<T> read_integer_sequence(Reader& reader);
template <class T>
void write_integer_sequence(Writer& writer, const std::vector<T>& values);

/// Alignments, word sequences and the like: in text, the rest of the line.
template <Integer32 T>
struct Codec<std::vector<T>> {
  static std::vector<T> read(Reader& reader) { return read_integer_sequence<T>(reader); }
  static void write(Writer& writer, const std::vector<T>& values) {
    write_integer_sequence(writer, values);
  }
};

/// Words, as in `text` and spk2utt: the rest of the line, always as text.
template <>
struct Codec<std::vector<std::string>> {
  static constexpr bool kTextOnly = true;
  static std::vector<std::string> read(Reader& reader);
  static void write(Writer& writer, const std::vector<std::string>& words);
};

/// One word, as in utt2spk.
template <>
struct Codec<std::string> {
  static constexpr bool kTextOnly = true;
  static std::string read(Reader& reader);
  static void write(Writer& writer, const std::string& word);
};

template <class T>
T read_object(Input& input) {
  Reader reader(input);
  return Codec<T>::read(reader);
}

template <class T>
void write_object(Output& output, const T& value, Format format = Format::kBinary) {
  constexpr bool kUnmarked = requires { T::kUnmarked; }
  || requires { Codec<T>::kTextOnly; };
  if (format == Format::kBinary && !kUnmarked) output.write({"\0B", 2});
  Writer writer(output, format);
  Codec<T>::write(writer, value);
}

template <class T>
T read_object(const std::string& name) {
  Input input(name);
  T value = read_object<T>(input);
  input.finish();
  return value;
}

template <class T>
void write_object(const std::string& name, const T& value, Format format = Format::kBinary) {
  Output output(name);
  write_object(output, value, format);
  output.commit();
}

}  // namespace quorum
