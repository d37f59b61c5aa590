// Kaldi's lossy matrix formats: CM (a byte a value, by column quartiles), CM2 (two bytes, evenly
// spaced) and CM3 (one byte, evenly spaced).
#pragma once

#include <string_view>

#include "base/matrix.h"
#include "io/input.h"
#include "io/output.h"

namespace quorum {

/// Reads what follows the token `type`.
Matrix read_compressed_matrix(std::string_view type, Input& input);

/// Writes CM, or CM2 if there are too few rows to pay for the quartiles. The values must be finite.
void write_compressed_matrix(const Matrix& matrix, Output& output);

}  // namespace quorum
