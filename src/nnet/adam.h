#pragma once

#include <vector>

#include "nnet/minibatch.h"

namespace quorum {

/// Gradient ascent by Adam: each parameter moves by the running mean of its derivative, over the
/// root of the running mean of its square. A step's size is thus about the learning rate, whatever
/// the scale of the criterion.
class Adam {
 public:
  /// Each step also takes `weight_decay` times the learning rate off every weight, as a share.
  Adam(Network& network, float weight_decay);

  /// One step, from a minibatch that has been through backward().
  void step(const Minibatch& minibatch, double learning_rate);

 private:
  struct Moments {
    std::vector<float> first, second;

    explicit Moments(std::size_t size) : first(size), second(size) {}
    void move(float* parameters, std::span<const float> gradient, float rate, float shrinking);
  };
  /// What one thread updates at a time.
  struct Share {
    LayerPart part;
    Matrix weight_gradient;
    std::vector<float> bias_gradient;
    Moments weights, biases;
  };

  Network& network_;
  float weight_decay_;
  std::vector<Share> shares_;
  int steps_ = 0;
};

}  // namespace quorum
