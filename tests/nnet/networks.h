// Tiny networks, and what they compute, written out plainly and in double precision.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "nnet/initial_network.h"
#include "nnet/minibatch.h"
#include "support/models.h"

namespace quorum::test {

inline Network random_network(int dim, int num_pdfs, Random& random) {
  constexpr int kFrames = 50;
  DataSummary summary(num_pdfs);
  std::vector<PdfId> pdfs(kFrames);
  for (PdfId& pdf : pdfs) pdf = PdfId{random.below(num_pdfs)};
  summary.add(random_features(kFrames, dim, random), pdfs);
  const NetworkShape shape{
      .context = 2, .context_step = 2, .hidden_layers = 2, .hidden_units = 7, .bottleneck = 3};
  Network network = summary.initial_network(shape, random);
  for (Layer& layer : network.layers) {
    for (float& bias : layer.biases) bias += random.normal() / 2;
  }
  return network;
}

inline DoubleMatrix plain_log_posteriors(const Network& network, const Matrix& features) {
  DoubleMatrix result(features.rows(), network.num_pdfs());
  for (int t = 0; t < features.rows(); ++t) {
    std::vector<double> x;
    for (const int offset : network.offsets) {
      const int source = std::min(std::max(t + offset, 0), features.rows() - 1);
      for (int d = 0; d < features.cols(); ++d) {
        x.push_back((double{features(source, d)} - network.means[d]) * network.scales[d]);
      }
    }
    for (const Layer& layer : network.layers) {
      std::vector<double> y(layer.biases.begin(), layer.biases.end());
      for (int i = 0; i < layer.outputs(); ++i) {
        for (int j = 0; j < layer.inputs(); ++j) y[i] += layer.weights(i, j) * x[j];
        if (layer.rectified) y[i] = std::max(y[i], 0.0);
      }
      x = y;
    }
    double sum = 0;
    for (const double output : x) sum += std::exp(output);
    for (int p = 0; p < result.cols(); ++p) result(t, p) = x[p] - std::log(sum);
  }
  return result;
}

/// Compares the minibatch's gradient with central differences of `objective`, along a random
/// direction in each layer's weights and in its biases.
inline void expect_gradient(Network& network, const Minibatch& minibatch,
                            const std::function<double()>& objective, double step,
                            double tolerance) {
  Random random(7);
  const auto compare = [&](std::span<float> parameters, std::span<const float> gradient) {
    const std::vector<float> start(parameters.begin(), parameters.end());
    std::vector<float> up = start, down = start;
    double predicted = 0, squares = 0;
    for (std::size_t i = 0; i < start.size(); ++i) {
      const double move = step * random.normal();
      up[i] += move;
      down[i] -= move;
      predicted += gradient[i] * (double{up[i]} - down[i]);
      squares += gradient[i] * gradient[i];
    }
    std::ranges::copy(up, parameters.begin());
    double measured = objective();
    std::ranges::copy(down, parameters.begin());
    measured -= objective();
    std::ranges::copy(start, parameters.begin());
    ASSERT_GT(squares, 0);
    EXPECT_NEAR(measured, predicted, tolerance * 2 * step * std::sqrt(squares));
  };
  for (int l = 0; l < std::ssize(network.layers); ++l) {
    SCOPED_TRACE(fmt::format("layer {}", l));
    Layer& layer = network.layers[l];
    Matrix weights(layer.outputs(), layer.inputs());
    std::vector<float> biases(layer.outputs());
    minibatch.gradient({l, 0, layer.outputs()}, weights, biases);
    compare(layer.weights.values(), weights.values());
    compare(layer.biases, biases);
  }
}

}  // namespace quorum::test
