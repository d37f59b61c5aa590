#include "io/compressed_matrix.h"

#include <array>
#include <limits>

#include "base/text.h"

namespace quorum {
namespace {

struct Header {
  float least, range;
  std::int32_t rows, cols;

  template <class Code>
  float decode(Code code) const {
    return least + range * (1.0F / std::numeric_limits<Code>::max()) * code;
  }
  std::uint16_t encode(float value) const {
    return std::lround(std::clamp((value - least) / range, 0.0F, 1.0F) * 65535);
  }
};

/// A column's least value, lower and upper quartile, and greatest value, in 16-bit codes.
using Knots = std::array<std::uint16_t, 4>;
/// The byte that stands for each knot; the bytes between are evenly spaced.
constexpr std::array<int, 4> kKnotBytes{0, 64, 192, 255};

std::array<float, 256> byte_values(const Header& header, const Knots& knots) {
  std::array<float, 256> values{};
  for (int k = 0; k < 3; ++k) {
    const float low = header.decode(knots[k]);
    const float step =
        (header.decode(knots[k + 1]) - low) / static_cast<float>(kKnotBytes[k + 1] - kKnotBytes[k]);
    for (int byte = kKnotBytes[k]; byte <= kKnotBytes[k + 1]; ++byte) {
      values[byte] = low + step * static_cast<float>(byte - kKnotBytes[k]);
    }
  }
  return values;
}

Knots find_knots(const Header& header, std::vector<float> column) {
  std::ranges::sort(column);
  const std::size_t quarter = column.size() / 4;
  const std::array<float, 4> picks{column[0], column[quarter], column[3 * quarter], column.back()};
  Knots knots{};
  for (int k = 0; k < 4; ++k) {  // Strictly rising, so that no stretch is empty.
    const int lowest = k == 0 ? 0 : knots[k - 1] + 1;
    knots[k] =
        static_cast<std::uint16_t>(std::clamp<int>(header.encode(picks[k]), lowest, 65532 + k));
  }
  return knots;
}

std::uint8_t nearest_byte(const std::array<float, 256>& values, float value) {
  const auto* above = std::lower_bound(values.begin() + 1, values.end() - 1, value);
  return static_cast<std::uint8_t>(above - values.begin() -
                                   (value - above[-1] < *above - value ? 1 : 0));
}

template <class Code>
Matrix read_evenly_spaced(const Header& header, Input& input) {
  const auto codes = input.read_array<Code>(std::int64_t{header.rows} * header.cols);
  Matrix matrix(header.rows, header.cols);
  std::ranges::transform(codes, matrix.data(), [&](Code code) { return header.decode(code); });
  return matrix;
}

}  // namespace

Matrix read_compressed_matrix(std::string_view type, Input& input) {
  const auto header = input.read_raw<Header>();
  if (header.rows < 0 || header.cols < 0) input.reject("a compressed matrix is damaged");
  if (header.rows == 0 || header.cols == 0) return {};
  if (type == "CM2") return read_evenly_spaced<std::uint16_t>(header, input);
  if (type == "CM3") return read_evenly_spaced<std::uint8_t>(header, input);
  if (type != "CM") input.reject("expected a matrix, found '{}'", excerpt(type));

  const auto knots = input.read_array<Knots>(header.cols);
  const auto bytes = input.read_array<std::uint8_t>(std::int64_t{header.rows} * header.cols);
  Matrix matrix(header.rows, header.cols);
  auto byte = bytes.begin();
  for (int c = 0; c < header.cols; ++c) {
    const auto values = byte_values(header, knots[c]);
    for (int r = 0; r < header.rows; ++r) matrix(r, c) = values[*byte++];
  }
  return matrix;
}

void write_compressed_matrix(const Matrix& matrix, Output& output) {
  Header header{0, 1, matrix.rows(), matrix.cols()};
  if (!matrix.empty()) {
    const auto [least, greatest] = std::ranges::minmax(matrix.values());
    header.least = least;
    header.range = greatest > least ? greatest - least : 1 + std::abs(least);
  }
  const bool by_quartiles = matrix.rows() > 8;
  output.write(by_quartiles ? "CM " : "CM2 ");
  output.write_raw(header);
  if (!by_quartiles) {
    for (const float value : matrix.values()) output.write_raw(header.encode(value));
    return;
  }
  std::vector<std::uint8_t> bytes;
  std::vector<float> column(matrix.rows());
  for (int c = 0; c < matrix.cols(); ++c) {
    for (int r = 0; r < matrix.rows(); ++r) column[r] = matrix(r, c);
    const Knots knots = find_knots(header, column);
    output.write_raw(knots);
    const auto values = byte_values(header, knots);
    for (const float value : column) bytes.push_back(nearest_byte(values, value));
  }
  output.write_array<std::uint8_t>(bytes);
}

}  // namespace quorum
