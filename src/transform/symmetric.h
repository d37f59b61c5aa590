// Symmetric matrices, packed as Kaldi packs them: the lower triangle, row after row.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"
#include "io/serial.h"

namespace quorum {

/// No file or feature with more dimensions is believed.
inline constexpr int kMostTransformDims = 4096;

constexpr int packed_size(int dim) { return dim * (dim + 1) / 2; }

DoubleMatrix unpack_symmetric(std::span<const double> packed, int dim);
std::vector<double> pack_symmetric(const DoubleMatrix& symmetric);

/// Reads either precision, and refuses another dimension or values that are not finite.
std::vector<double> read_packed(Reader& reader, int dim);
template <class T>
void write_packed(Writer& writer, std::span<const T> packed, int dim);

/// The same for several matrices in a row, each packed into a row of a matrix.
DoubleMatrix read_packed_rows(Reader& reader, int count, int dim);
void write_packed_rows(Writer& writer, const DoubleMatrix& rows, int dim);

/// Row i is Σ_t weights(t, i)·x_t·x_tᵀ, packed, where x_t is row t of `vectors`.
/// Fails the utterance if that overflows.
DoubleMatrix weighted_outer_products(const Matrix& weights, const Matrix& vectors);

}  // namespace quorum
