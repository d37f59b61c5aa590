#include "nnet/activations.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "base/linalg.h"

namespace quorum {
namespace {

void reshape(Matrix& matrix, int rows, int cols) {
  if (matrix.rows() != rows || matrix.cols() != cols) matrix = Matrix(rows, cols);
}

/// A unit is silenced if its random byte is under `threshold`, and else scaled.
void drop_units(std::span<float> units, int threshold, float scale, Random& random) {
  constexpr std::size_t kRun = 256;
  for (std::size_t first = 0; first < units.size(); first += kRun) {
    std::array<std::uint64_t, kRun / 8> words{};
    for (std::uint64_t& word : words) word = random.bits();
    const auto bytes = std::bit_cast<std::array<std::uint8_t, kRun>>(words);
    const auto run = units.subspan(first, std::min(kRun, units.size() - first));
    for (std::size_t i = 0; i < run.size(); ++i) run[i] *= bytes[i] < threshold ? 0 : scale;
  }
}

}  // namespace

Matrix& Activations::start(const Network& network, int frames) {
  inputs_.resize(network.layers.size());
  derivatives_.resize(network.layers.size());
  for (std::size_t l = 0; l < inputs_.size(); ++l) {
    reshape(inputs_[l], frames, network.layers[l].inputs());
  }
  reshape(outputs(), frames, network.num_pdfs());
  return inputs_.front();
}

void Activations::forward(const Network& network) {
  Random unused(0);
  forward(network, 0, unused);
}

void Activations::forward(const Network& network, float dropout, Random& random) {
  const int threshold = static_cast<int>(std::lround(256 * dropout));
  survivor_scale_ = 256.0F / (256 - threshold);
  for (std::size_t l = 0; l < inputs_.size(); ++l) {
    const Layer& layer = network.layers[l];
    Matrix& y = l + 1 < inputs_.size() ? inputs_[l + 1] : outputs();
    for (int t = 0; t < y.rows(); ++t) std::ranges::copy(layer.biases, y.row(t).begin());
    add_product(y, inputs_[l], transposed(layer.weights));
    if (!layer.rectified) continue;
    for (float& unit : y.values()) unit = unit < 0 ? 0 : unit;
    if (threshold > 0) drop_units(y.values(), threshold, survivor_scale_, random);
  }
}

void Activations::backward(const Network& network) {
  for (std::size_t l = inputs_.size() - 1; l > 0; --l) {
    const bool rectified = network.layers[l - 1].rectified;
    Matrix& below = derivatives_[l - 1];
    reshape(below, inputs_[l].rows(), inputs_[l].cols());
    std::ranges::fill(below.values(), 0);
    add_product(below, derivatives_[l], network.layers[l].weights, rectified ? survivor_scale_ : 1);
    if (!rectified) continue;
    const auto slopes = below.values(), units = inputs_[l].values();
    for (std::size_t i = 0; i < slopes.size(); ++i) slopes[i] *= units[i] > 0 ? 1.0F : 0.0F;
  }
}

void Activations::add_gradient(LayerPart part, Matrix& weights, std::span<float> biases) const {
  const Matrix& derivatives = derivatives_[part.layer];
  const Operand columns(derivatives.data() + part.first, derivatives.rows(), part.size,
                        derivatives.cols());
  add_product(weights, transposed(columns), inputs_[part.layer]);
  for (int t = 0; t < derivatives.rows(); ++t) {
    const float* row = &derivatives(t, part.first);
    for (int i = 0; i < part.size; ++i) biases[i] += row[i];
  }
}

}  // namespace quorum
