#include "nnet/adam.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"

namespace quorum {
namespace {

constexpr float kFirstDecay = 0.9F;
constexpr float kSecondDecay = 0.995F;
constexpr int kMostRowsInShare = 256;
/// The running means are poor at first, so the steps start small.
constexpr double kWarmingSteps = 20;

}  // namespace

Adam::Adam(Network& network, float weight_decay) : network_(network), weight_decay_(weight_decay) {
  for (int l = 0; l < std::ssize(network.layers); ++l) {
    const Layer& layer = network.layers[l];
    for (int first = 0; first < layer.outputs(); first += kMostRowsInShare) {
      const int rows = std::min(kMostRowsInShare, layer.outputs() - first);
      shares_.push_back({{l, first, rows},
                         Matrix(rows, layer.inputs()),
                         std::vector<float>(rows),
                         Moments(static_cast<std::size_t>(rows) * layer.inputs()),
                         Moments(rows)});
    }
  }
}

void Adam::step(const Minibatch& minibatch, double learning_rate) {
  ++steps_;
  learning_rate *= std::min(1.0, steps_ / kWarmingSteps);
  // The means start from zero, which this undoes.
  const float rate = learning_rate * std::sqrt(1 - std::pow(kSecondDecay, steps_)) /
                     (1 - std::pow(kFirstDecay, steps_));
  const float shrinking = 1 - learning_rate * weight_decay_;
  parallel_for(minibatch.num_threads(), static_cast<int>(shares_.size()), [&](int i) {
    Share& share = shares_[i];
    Layer& layer = network_.layers[share.part.layer];
    minibatch.gradient(share.part, share.weight_gradient, share.bias_gradient);
    share.weights.move(&layer.weights(share.part.first, 0), share.weight_gradient.values(), rate,
                       shrinking);
    share.biases.move(&layer.biases[share.part.first], share.bias_gradient, rate, 1);
  });
}

void Adam::Moments::move(float* parameters, std::span<const float> gradient, float rate,
                         float shrinking) {
  for (std::size_t i = 0; i < gradient.size(); ++i) {
    const float g = gradient[i] + 1e-15F;  // Or a dead unit's means would become denormal.
    first[i] += (1 - kFirstDecay) * (g - first[i]);
    second[i] += (1 - kSecondDecay) * (g * g - second[i]);
    parameters[i] = shrinking * parameters[i] + rate * first[i] / (std::sqrt(second[i]) + 1e-6F);
  }
}

}  // namespace quorum
