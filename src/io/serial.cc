#include "io/serial.h"

#include <bit>

#include "base/text.h"
#include "io/compressed_matrix.h"

namespace quorum {
namespace {

static_assert(std::endian::native == std::endian::little, "Kaldi's files are little-endian");

/// The byte before a binary number: its size, negated for an unsigned type.
template <class T>
constexpr auto kSizeTag = static_cast<std::int8_t>(std::is_unsigned_v<T> ? -sizeof(T) : sizeof(T));

template <class T>
T parse_or_reject(std::string_view word, const Input& input) {
  if (word.empty()) input.reject("the data ends early; is it truncated?");
  // Going through double lets a float underflow to zero instead of being out of range.
  const auto value = parse_number<std::conditional_t<std::is_integral_v<T>, T, double>>(word);
  if (!value) input.reject("expected a number, found '{}'", excerpt(word));
  return static_cast<T>(*value);
}

template <class T, class Stored>
std::vector<T> read_converted(Input& input, std::int64_t count) {
  std::vector<Stored> values = input.read_array<Stored>(count);
  if constexpr (std::is_same_v<T, Stored>) {
    return values;
  } else {
    return {values.begin(), values.end()};
  }
}

template <class T>
std::vector<T> read_reals(Input& input, bool stored_as_double, std::int64_t count) {
  return stored_as_double ? read_converted<T, double>(input, count)
                          : read_converted<T, float>(input, count);
}

}  // namespace

std::string Reader::token() {
  std::string word(input_.read_word());
  if (word.empty()) reject("the data ends early; is it truncated?");
  input_.accept(" ");
  return word;
}

void Reader::expect(std::string_view wanted) {
  const std::string found = token();
  if (found != wanted) reject("expected {}, found '{}'", wanted, excerpt(found));
}

bool Reader::accept(std::string_view wanted) {
  if (!binary_) input_.skip_blanks();
  const std::string_view ahead = input_.look_ahead(wanted.size() + 1);
  const bool found = ahead.starts_with(wanted) &&
                     (ahead.size() == wanted.size() || is_blank(ahead[wanted.size()]));
  if (found) token();
  return found;
}

template <class T>
T Reader::number() {
  if (!binary_) return parse_or_reject<T>(input_.read_word(), input_);
  const auto tag = input_.read_raw<std::int8_t>();
  if constexpr (std::is_floating_point_v<T>) {
    if (tag == kSizeTag<float>) return static_cast<T>(input_.read_raw<float>());
    if (tag == kSizeTag<double>) return static_cast<T>(input_.read_raw<double>());
  } else if (tag == kSizeTag<T>) {
    return input_.read_raw<T>();
  }
  reject("expected a {}-byte number; the data is damaged or of another kind", sizeof(T));
}

int Reader::count(int most) {
  const auto value = number<std::int32_t>();
  if (value < 0 || value > most) reject("a length of {}; the data is damaged", value);
  return value;
}

std::vector<std::int32_t> Reader::integers() {
  if (binary_) return input_.read_array<std::int32_t>(count());
  std::vector<std::int32_t> values;
  for (expect("["); !accept("]");) values.push_back(number<std::int32_t>());
  return values;
}

/// Reads `[ 1 2 \n 3 4 ]`, in which the brackets may touch the numbers.
template <class T>
BasicMatrix<T> Reader::text_rows() {
  input_.skip_blanks();
  if (!input_.accept("[")) reject("expected '[', found '{}'", excerpt(token()));
  std::vector<T> values;
  int rows = 0;
  std::size_t cols = 0;
  const auto end_row = [&] {
    if (values.size() == rows * cols) return;
    if (++rows == 1) cols = values.size();
    if (values.size() != rows * cols) reject("row {} of a matrix differs in length", rows);
  };
  for (bool closed = false; !closed;) {
    for (; is_blank(input_.peek()); input_.skip(1)) {
      if (input_.peek() == '\n' || input_.peek() == '\r') end_row();
    }
    std::string_view word = input_.read_word();
    closed = word.ends_with(']');
    if (closed) word.remove_suffix(1);
    if (!closed || !word.empty()) values.push_back(parse_or_reject<T>(word, input_));
  }
  end_row();
  return {rows, static_cast<int>(cols), std::move(values)};
}

template <class T>
std::vector<T> Reader::vector() {
  if (!binary_) {
    const BasicMatrix<T> rows = text_rows<T>();
    if (rows.rows() > 1) reject("expected a vector, found a matrix");
    return {rows.values().begin(), rows.values().end()};
  }
  const std::string type = token();
  if (type != "FV" && type != "DV") reject("expected a vector, found '{}'", excerpt(type));
  return read_reals<T>(input_, type == "DV", count());
}

template <class T>
BasicMatrix<T> Reader::matrix() {
  if (!binary_) return text_rows<T>();
  const std::string type = token();
  if (type.starts_with("CM")) return BasicMatrix<T>(read_compressed_matrix(type, input_));
  if (type != "FM" && type != "DM") reject("expected a matrix, found '{}'", excerpt(type));
  const int rows = count();
  const int cols = count();
  if ((rows == 0) != (cols == 0)) return {};
  return {rows, cols, read_reals<T>(input_, type == "DM", std::int64_t{rows} * cols)};
}

void Writer::token(std::string_view token) {
  output_.write(token);
  output_.write(" ");
}

void Writer::newline() {
  if (!binary_) output_.write("\n");
}

template <class T>
void Writer::number(T value) {
  if (binary_) {
    output_.write_raw(kSizeTag<T>);
    output_.write_raw(value);
  } else {
    output_.print("{} ", value);  // The shortest digits that read back to the same value.
  }
}

void Writer::integers(std::span<const std::int32_t> values) {
  if (binary_) {
    number(static_cast<std::int32_t>(values.size()));
    output_.write_array(values);
  } else {
    token("[");
    for (const std::int32_t value : values) number(value);
    output_.write("]\n");
  }
}

template <class T>
void Writer::write_vector(std::string_view type, std::span<const T> values) {
  if (binary_) {
    token(type);
    number(static_cast<std::int32_t>(values.size()));
    output_.write_array(values);
  } else {
    token(" [");
    for (const T value : values) number(value);
    output_.write("]\n");
  }
}

template <class T>
void Writer::write_matrix(std::string_view type, const BasicMatrix<T>& matrix) {
  if (binary_) {
    token(type);
    number(matrix.rows());
    number(matrix.cols());
    output_.write_array(matrix.values());
  } else {
    output_.write(matrix.empty() ? " [ " : " [");
    for (int r = 0; r < matrix.rows(); ++r) {
      output_.write("\n  ");
      for (const T value : matrix.row(r)) number(value);
    }
    output_.write("]\n");
  }
}

template std::int32_t Reader::number();
template std::uint32_t Reader::number();
template std::uint16_t Reader::number();
template float Reader::number();
template double Reader::number();
template std::vector<float> Reader::vector();
template std::vector<double> Reader::vector();
template Matrix Reader::matrix();
template DoubleMatrix Reader::matrix();

template void Writer::number(std::int32_t);
template void Writer::number(std::uint32_t);
template void Writer::number(std::uint16_t);
template void Writer::number(float);
template void Writer::number(double);
template void Writer::write_vector(std::string_view, std::span<const float>);
template void Writer::write_vector(std::string_view, std::span<const double>);
template void Writer::write_matrix(std::string_view, const Matrix&);
template void Writer::write_matrix(std::string_view, const DoubleMatrix&);

}  // namespace quorum
