#include "nnet/initial_network.h"

#include <cmath>

#include "base/log.h"

namespace quorum {
namespace {

/// Each output's variance is `gain` times the mean square of the inputs.
Layer random_layer(int inputs, int outputs, bool rectified, double gain, Random& random) {
  Layer layer{Matrix(outputs, inputs), std::vector<float>(outputs), rectified};
  const double limit = std::sqrt(3 * gain / inputs);
  for (float& weight : layer.weights.values()) weight = random.uniform(-limit, limit);
  return layer;
}

}  // namespace

void NetworkShape::register_with(Options& options) {
  options.add("context", context, "The network sees this far to either side, in frames.",
              between(0, 100));
  options.add("context-step", context_step, "Within that span, it sees one frame in this many.",
              between(1, 100));
  options.add("hidden-layers", hidden_layers, "Layers of rectified units.", between(1, 20));
  options.add("hidden-units", hidden_units, "Units in each of them.", between(1, 8192));
  options.add("bottleneck", bottleneck,
              "Units in a linear layer before the output, which is cheaper for it; 0 for none.",
              between(0, 8192));
}

void DataSummary::add(const Matrix& features, std::span<const PdfId> pdfs) {
  sums_.resize(features.cols());
  squares_.resize(features.cols());
  for (int t = 0; t < features.rows(); ++t) {
    for (int d = 0; d < features.cols(); ++d) {
      const double x = features(t, d);
      sums_[d] += x;
      squares_[d] += x * x;
    }
    ++counts_[to_int(pdfs[t])];
  }
  frames_ += features.rows();
}

Network DataSummary::initial_network(const NetworkShape& shape, Random& random) const {
  Network network;
  const int reach = shape.context / shape.context_step;
  for (int i = -reach; i <= reach; ++i) network.offsets.push_back(i * shape.context_step);
  for (int d = 0; d < dim(); ++d) {
    const double mean = sums_[d] / frames_;
    const double variance = squares_[d] / frames_ - mean * mean;
    const bool is_constant = variance <= 1e-10 * mean * mean;
    if (is_constant) warn("feature {} is constant, so the network ignores it", d);
    network.means.push_back(mean);
    network.scales.push_back(is_constant ? 0 : 1 / std::sqrt(variance));
  }
  network.set_priors(counts_);

  int width = dim() * static_cast<int>(network.offsets.size());
  const auto add_layer = [&](int outputs, bool rectified, double gain) {
    network.layers.push_back(random_layer(width, outputs, rectified, gain, random));
    width = outputs;
  };
  for (int i = 0; i < shape.hidden_layers; ++i) add_layer(shape.hidden_units, true, 2);
  if (shape.bottleneck > 0) add_layer(shape.bottleneck, false, 1);
  add_layer(static_cast<int>(counts_.size()), false, 0.1);
  network.layers.back().biases = network.log_priors;
  return network;
}

}  // namespace quorum
