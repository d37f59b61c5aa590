// Kaldi's serialisation. An object is the same tokens, numbers, vectors and matrices in text and
// in binary, so each type has one read() and one write() for both.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/matrix.h"
#include "io/input.h"
#include "io/output.h"

namespace quorum {

enum class Format { kText, kBinary };

constexpr Format binary_if(bool binary) { return binary ? Format::kBinary : Format::kText; }

class Reader {
 public:
  /// Consumes the mark of a binary object, if it is there.
  explicit Reader(Input& input) : input_(input), binary_(input.accept({"\0B", 2})) {}

  bool binary() const { return binary_; }
  Input& input() { return input_; }

  std::string token();
  void expect(std::string_view token);
  /// Consumes `token` if it comes next.
  bool accept(std::string_view token);

  /// T is int32_t, uint32_t, uint16_t, float or double.
  template <class T>
  T number();
  /// A 32-bit length, checked to lie in 0 to `most`.
  int count(int most = INT32_MAX);

  /// A list as in trees and topologies: `[ 1 2 3 ]`.
  std::vector<std::int32_t> integers();

  /// T is float or double, whatever the precision or compression of the data.
  template <class T>
  std::vector<T> vector();
  template <class T>
  BasicMatrix<T> matrix();

  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> format, Args&&... args) const {
    input_.reject(format, std::forward<Args>(args)...);
  }

 private:
  template <class T>
  BasicMatrix<T> text_rows();

  Input& input_;
  bool binary_;
};

class Writer {
 public:
  /// Writes no mark; write_object() and TableWriter do that.
  Writer(Output& output, Format format) : output_(output), binary_(format == Format::kBinary) {}

  bool binary() const { return binary_; }
  Output& output() { return output_; }

  void token(std::string_view token);
  /// Ends a line of text, and does nothing in binary.
  void newline();

  /// T is int32_t, uint32_t, uint16_t, float or double.
  template <class T>
  void number(T value);
  void integers(std::span<const std::int32_t> values);

  void vector(std::span<const float> values) { write_vector("FV", values); }
  void vector(std::span<const double> values) { write_vector("DV", values); }
  void matrix(const Matrix& matrix) { write_matrix("FM", matrix); }
  void matrix(const DoubleMatrix& matrix) { write_matrix("DM", matrix); }

 private:
  template <class T>
  void write_vector(std::string_view type, std::span<const T> values);
  template <class T>
  void write_matrix(std::string_view type, const BasicMatrix<T>& matrix);

  Output& output_;
  bool binary_;
};

}  // namespace quorum
