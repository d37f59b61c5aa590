// The hybrid network: frames around t go in, and a softmax over pdfs comes out.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/matrix.h"
#include "hmm/transitions.h"

namespace quorum {

/// y = W·x + b, and then max(y, 0) if it is rectified.
struct Layer {
  Matrix weights;  ///< A row for each output.
  std::vector<float> biases;
  bool rectified = false;

  int inputs() const { return weights.cols(); }
  int outputs() const { return weights.rows(); }
};

struct Network {
  std::vector<std::int32_t> offsets;  ///< The frames that it sees, counted from t.
  std::vector<float> means, scales;   ///< A feature x goes in as (x - mean)·scale.
  std::vector<Layer> layers;          ///< The last has an output for each pdf.
  std::vector<float> log_priors;

  int dim() const { return static_cast<int>(means.size()); }
  int num_pdfs() const { return layers.back().outputs(); }
  std::int64_t num_parameters() const;
  bool is_finite() const;

  /// Writes the input for frame `t`. The first and last frames repeat beyond the ends.
  void splice(const Matrix& features, int t, std::span<float> input) const;

  /// From each pdf's count of frames. One is added to each, so that no prior is zero.
  void set_priors(std::span<const double> counts);
};

/// What a `.mdl` file of a hybrid system holds.
struct NetworkModel {
  Transitions transitions;
  Network network;

  static NetworkModel read(Reader& reader);
  /// Whether a network follows the transitions. If so, read_after() reads it.
  static bool comes_next(Reader& reader);
  static NetworkModel read_after(Transitions transitions, Reader& reader);
  void write(Writer& writer) const;
};

}  // namespace quorum
