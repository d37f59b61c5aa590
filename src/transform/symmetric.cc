#include "transform/symmetric.h"

#include <algorithm>
#include <type_traits>

#include "base/linalg.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

/// So many outer products stay in the second-level cache.
constexpr int kOuterBlock = 64;
/// So many are summed in single precision before they join the total.
constexpr int kOuterRun = 32 * kOuterBlock;

/// Sets column t of `products` to the packed outer product of column t of `columns`. With time
/// along the rows, every inner loop has the same length and is vectorised.
void fill_outer_products(const Matrix& columns, Matrix& products) {
  float* __restrict out = products.data();
  for (int j = 0; j < columns.rows(); ++j) {
    const float* __restrict first = columns.row(j).data();
    for (int k = 0; k <= j; ++k, out += kOuterBlock) {
      const float* __restrict second = columns.row(k).data();
      for (int t = 0; t < kOuterBlock; ++t) out[t] = first[t] * second[t];
    }
  }
}

template <class T>
std::vector<double> read_packed_binary(Reader& reader, int dim) {
  const int stored_dim = reader.count();
  if (stored_dim != dim) reader.reject("a matrix has {} rows in place of {}", stored_dim, dim);
  const std::vector<T> values = reader.input().read_array<T>(packed_size(dim));
  return {values.begin(), values.end()};
}

}  // namespace

DoubleMatrix unpack_symmetric(std::span<const double> packed, int dim) {
  DoubleMatrix symmetric(dim, dim);
  auto next = packed.begin();
  for (int j = 0; j < dim; ++j) {
    for (int k = 0; k <= j; ++k) symmetric(j, k) = symmetric(k, j) = *next++;
  }
  return symmetric;
}

std::vector<double> pack_symmetric(const DoubleMatrix& symmetric) {
  std::vector<double> packed;
  for (int j = 0; j < symmetric.rows(); ++j) {
    packed.insert(packed.end(), symmetric.row(j).begin(), symmetric.row(j).begin() + j + 1);
  }
  return packed;
}

std::vector<double> read_packed(Reader& reader, int dim) {
  std::vector<double> packed;
  if (!reader.binary()) {
    reader.expect("[");
    for (int i = 0; i < packed_size(dim); ++i) packed.push_back(reader.number<double>());
    reader.expect("]");
  } else if (reader.accept("FP")) {
    packed = read_packed_binary<float>(reader, dim);
  } else {
    reader.expect("DP");
    packed = read_packed_binary<double>(reader, dim);
  }
  if (!all_finite(packed)) reader.reject("the statistics are not finite");
  return packed;
}

template <class T>
void write_packed(Writer& writer, std::span<const T> packed, int dim) {
  if (writer.binary()) {
    writer.token(std::is_same_v<T, float> ? "FP" : "DP");
    writer.number(dim);
    writer.output().write_array(packed);
    return;
  }
  writer.output().write("[");
  for (int j = 0; j < dim; ++j) {
    writer.newline();
    for (const T value : packed.subspan(packed_size(j), j + 1)) writer.number(value);
  }
  writer.output().write("]\n");
}

template void write_packed(Writer&, std::span<const float>, int);
template void write_packed(Writer&, std::span<const double>, int);

DoubleMatrix read_packed_rows(Reader& reader, int count, int dim) {
  std::vector<double> values;
  for (int i = 0; i < count; ++i) {
    const std::vector<double> packed = read_packed(reader, dim);
    values.insert(values.end(), packed.begin(), packed.end());
  }
  return {count, packed_size(dim), std::move(values)};
}

void write_packed_rows(Writer& writer, const DoubleMatrix& rows, int dim) {
  for (int i = 0; i < rows.rows(); ++i) write_packed(writer, rows.row(i), dim);
}

DoubleMatrix weighted_outer_products(const Matrix& weights, const Matrix& vectors) {
  QUORUM_ASSERT(weights.rows() == vectors.rows());
  const int num_sums = weights.cols(), dim = vectors.cols(), size = packed_size(dim);
  DoubleMatrix total(num_sums, size);
  Matrix columns(dim, kOuterBlock), products(size, kOuterBlock);
  for (int run = 0; run < vectors.rows(); run += kOuterRun) {
    const int run_end = std::min(run + kOuterRun, vectors.rows());
    Matrix sum(num_sums, size);
    for (int start = run; start < run_end; start += kOuterBlock) {
      const int count = std::min(kOuterBlock, run_end - start);
      for (int t = 0; t < count; ++t) {
        for (int j = 0; j < dim; ++j) columns(j, t) = vectors(start + t, j);
      }
      fill_outer_products(columns, products);
      add_product(sum, transposed(Operand(weights.row(start).data(), count, num_sums, num_sums)),
                  transposed(Operand<float>(products.data(), size, count, kOuterBlock)));
    }
    if (!all_finite(sum.values())) fail_utterance("the features are too large to square");
    add_scaled(total.values(), sum.values());
  }
  return total;
}

}  // namespace quorum
