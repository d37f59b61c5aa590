// One update of the default network, beside OpenBLAS alone on the products that it needs.
#include <benchmark/benchmark.h>

#include "base/linalg.h"
#include "nnet/adam.h"
#include "nnet/cross_entropy.h"
#include "nnet/initial_network.h"
#include "support/models.h"

namespace quorum::test {
namespace {

constexpr int kMinibatchFrames = 1024;
constexpr int kPdfs = 1220;

Network default_network(const Matrix& features) {
  Random random(1);
  DataSummary summary(kPdfs);
  summary.add(features, std::vector<PdfId>(features.rows()));
  return summary.initial_network({}, random);
}

Matrix some_frames(int dim) {
  Random random(2);
  return random_features(kMinibatchFrames, dim, random);
}

/// Three products for each layer, but no derivatives are needed by the first one's inputs.
void count_training_flops(benchmark::State& state, const Network& network) {
  double flops = -2.0 * std::ssize(network.layers.front().weights.values());
  for (const Layer& layer : network.layers) flops += 6.0 * std::ssize(layer.weights.values());
  state.counters["flops"] = {flops * kMinibatchFrames,
                             benchmark::Counter::kIsIterationInvariantRate};
}

void network_update(benchmark::State& state) {
  const Matrix features = some_frames(40);
  Network network = default_network(features);
  Minibatch minibatch(network, state.range(0));
  Adam adam(network, 0.05F);
  for ([[maybe_unused]] auto round : state) {
    minibatch.forward(
        kMinibatchFrames, [&](int t, auto input) { network.splice(features, t, input); }, 0.1F);
    minibatch.backward([](int t, auto outputs) { differentiate_log_posterior(outputs, PdfId{t}); });
    adam.step(minibatch, 1e-5);
  }
  count_training_flops(state, network);
}
BENCHMARK(network_update)->ArgName("threads")->Arg(1)->Arg(2)->UseRealTime();

/// On the whole minibatch at once, which suits sgemm best.
void network_sgemm(benchmark::State& state) {
  const Network network = default_network(some_frames(40));
  std::vector<Matrix> units{some_frames(network.layers.front().inputs())}, gradients;
  for (const Layer& layer : network.layers) {
    units.push_back(some_frames(layer.outputs()));
    gradients.push_back(layer.weights);
  }
  std::vector<Matrix> sums = units;
  for ([[maybe_unused]] auto round : state) {
    for (std::size_t l = 0; l < gradients.size(); ++l) {
      add_product(sums[l + 1], units[l], transposed(network.layers[l].weights));
      add_product(gradients[l], transposed(units[l + 1]), units[l]);
      if (l > 0) add_product(sums[l], units[l + 1], network.layers[l].weights);
    }
  }
  count_training_flops(state, network);
}
BENCHMARK(network_sgemm)->UseRealTime();

}  // namespace
}  // namespace quorum::test
