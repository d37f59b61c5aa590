#pragma once

#include <functional>
#include <vector>

#include "nnet/activations.h"

namespace quorum {

/// The frames of one update. Threads share them out in shards of a fixed size, and sums over the
/// shards are taken in order, so that the number of threads never changes a result.
class Minibatch {
 public:
  /// Is given a frame's number in the minibatch and its row, in any order and on any thread.
  using RowWork = std::function<void(int frame, std::span<float> row)>;

  /// The network may change between minibatches, but not its shape.
  Minibatch(const Network& network, int num_threads)
      : network_(network), num_threads_(num_threads) {}

  int num_threads() const { return num_threads_; }

  /// `fill` writes each frame's input. `seed` decides which units are dropped.
  void forward(int frames, const RowWork& fill, float dropout = 0, std::uint64_t seed = 0);

  /// A frame's activations before the softmax.
  std::span<const float> outputs(int frame) {
    return shards_[frame / kShardFrames].outputs().row(frame % kShardFrames);
  }

  /// `differentiate` replaces each frame's outputs by the derivatives of the objective by them.
  void backward(const RowWork& differentiate);

  /// The derivatives by the weights and biases of a part. Threads may ask for several at once.
  void gradient(LayerPart part, Matrix& weights, std::span<float> biases) const;

 private:
  /// With fewer, BLAS spends much of its time repacking the weights.
  static constexpr int kShardFrames = 256;

  const Network& network_;
  int num_threads_;
  int num_shards_ = 0;
  std::vector<Activations> shards_;
};

}  // namespace quorum
