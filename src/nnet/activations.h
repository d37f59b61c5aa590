#pragma once

#include <vector>

#include "base/random.h"
#include "nnet/network.h"

namespace quorum {

/// Some of a layer's outputs, and so some rows of its weights.
struct LayerPart {
  int layer, first, size;
};

/// A few frames on their way through a network and back, on one thread. Each is a row.
class Activations {
 public:
  /// Makes room for this many frames, and gives the matrix to put their inputs in.
  Matrix& start(const Network& network, int frames);

  /// Leaves the activations that go into the softmax in outputs().
  void forward(const Network& network);
  /// The same, but each rectified unit is silenced with probability `dropout`.
  void forward(const Network& network, float dropout, Random& random);

  /// Before backward(), replace these with the derivatives of the objective by them.
  Matrix& outputs() { return derivatives_.back(); }

  void backward(const Network& network);

  /// Adds the derivatives by the part's weights and biases, summed over the frames.
  void add_gradient(LayerPart part, Matrix& weights, std::span<float> biases) const;

 private:
  std::vector<Matrix> inputs_;       // Of each layer.
  std::vector<Matrix> derivatives_;  // By each layer's W·x + b.
  float survivor_scale_ = 1;         // Makes up for the units that were silenced.
};

}  // namespace quorum
