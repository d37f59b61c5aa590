// Features that look at neighbouring frames. The first and last frames repeat beyond the ends.
#pragma once

#include "base/matrix.h"
#include "base/options.h"

namespace quorum {

struct DeltaOptions {
  int order = 2;
  int window = 2;

  void register_with(Options& options);
};

struct SpliceOptions {
  int left = 4;
  int right = 4;

  int width() const { return left + 1 + right; }
  void register_with(Options& options);
};

/// Appends the regression slope over ±window frames, the slope of that, and so on.
Matrix add_deltas(const Matrix& features, DeltaOptions options);

/// Row t is the frames from t - left to t + right, side by side.
Matrix splice(const Matrix& features, SpliceOptions context);

/// With the first frame repeated `left` times and the last `right` times. Row t of splice() is
/// the stretch of memory that starts at its row t.
Matrix pad_frames(const Matrix& features, SpliceOptions context);

Matrix first_columns(const Matrix& features, int count);

}  // namespace quorum
