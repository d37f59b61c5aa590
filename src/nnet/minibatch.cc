#include "nnet/minibatch.h"

#include <algorithm>

#include "base/parallel.h"

namespace quorum {

void Minibatch::forward(int frames, const RowWork& fill, float dropout, std::uint64_t seed) {
  num_shards_ = (frames + kShardFrames - 1) / kShardFrames;
  if (num_shards_ > std::ssize(shards_)) shards_.resize(num_shards_);
  parallel_for(num_threads_, num_shards_, [&](int s) {
    const int first = s * kShardFrames;
    Matrix& inputs = shards_[s].start(network_, std::min(kShardFrames, frames - first));
    for (int row = 0; row < inputs.rows(); ++row) fill(first + row, inputs.row(row));
    Random random(Random(seed + s).bits());
    shards_[s].forward(network_, dropout, random);
  });
}

void Minibatch::backward(const RowWork& differentiate) {
  parallel_for(num_threads_, num_shards_, [&](int s) {
    Matrix& outputs = shards_[s].outputs();
    for (int row = 0; row < outputs.rows(); ++row) {
      differentiate(s * kShardFrames + row, outputs.row(row));
    }
    shards_[s].backward(network_);
  });
}

void Minibatch::gradient(LayerPart part, Matrix& weights, std::span<float> biases) const {
  std::ranges::fill(weights.values(), 0);
  std::ranges::fill(biases, 0);
  for (int s = 0; s < num_shards_; ++s) shards_[s].add_gradient(part, weights, biases);
}

}  // namespace quorum
