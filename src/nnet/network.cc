#include "nnet/network.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/serial.h"

namespace quorum {
namespace {

constexpr std::string_view kNetworkToken = "<QuorumNetwork>";
constexpr int kNetworkVersion = 1;
constexpr int kFurthestOffset = 1000;

Layer read_layer(Reader& reader, std::ptrdiff_t inputs) {
  Layer layer;
  layer.rectified = reader.accept("<Rectified>");
  if (!layer.rectified) reader.expect("<Linear>");
  layer.weights = reader.matrix<float>();
  layer.biases = reader.vector<float>();
  if (layer.weights.empty() || layer.inputs() != inputs ||
      layer.outputs() != std::ssize(layer.biases)) {
    reader.reject("a layer of {} by {} weights and {} biases cannot follow {} inputs",
                  layer.outputs(), layer.inputs(), layer.biases.size(), inputs);
  }
  return layer;
}

}  // namespace

std::int64_t Network::num_parameters() const {
  std::int64_t count = 0;
  for (const Layer& layer : layers) count += std::ssize(layer.weights.values()) + layer.outputs();
  return count;
}

bool Network::is_finite() const {
  return all_finite(means) && all_finite(scales) && all_finite(log_priors) &&
         std::ranges::all_of(layers, [](const Layer& layer) {
           return all_finite(layer.weights.values()) && all_finite(layer.biases);
         });
}

void Network::splice(const Matrix& features, int t, std::span<float> input) const {
  float* next = input.data();
  for (const int offset : offsets) {
    const auto frame = features.row(std::clamp(t + offset, 0, features.rows() - 1));
    for (std::size_t d = 0; d < frame.size(); ++d) next[d] = (frame[d] - means[d]) * scales[d];
    next += frame.size();
  }
}

void Network::set_priors(std::span<const double> counts) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0) + std::ssize(counts);
  log_priors.clear();
  for (const double count : counts) log_priors.push_back(std::log((count + 1) / total));
}

NetworkModel NetworkModel::read(Reader& reader) {
  Transitions transitions = Transitions::read(reader);
  if (!comes_next(reader)) reader.reject("this model is not a network; dnn-init makes one");
  return read_after(std::move(transitions), reader);
}

bool NetworkModel::comes_next(Reader& reader) { return reader.accept(kNetworkToken); }

NetworkModel NetworkModel::read_after(Transitions transitions, Reader& reader) {
  reader.expect("<Version>");
  if (const int version = reader.count(); version != kNetworkVersion) {
    reader.reject("the network has format version {}, and this Quorum reads version {}", version,
                  kNetworkVersion);
  }
  Network network;
  reader.expect("<Offsets>");
  network.offsets = reader.integers();
  for (const int offset : network.offsets) {
    if (offset < -kFurthestOffset || offset > kFurthestOffset) {
      reader.reject("the network looks {} frames away, and the limit is {}", offset,
                    kFurthestOffset);
    }
  }
  reader.expect("<Means>");
  network.means = reader.vector<float>();
  reader.expect("<Scales>");
  network.scales = reader.vector<float>();
  if (network.scales.size() != network.means.size()) {
    reader.reject("the network has {} means, but {} scales", network.dim(), network.scales.size());
  }
  std::ptrdiff_t width = network.dim() * std::ssize(network.offsets);
  do {
    width = network.layers.emplace_back(read_layer(reader, width)).outputs();
  } while (!reader.accept("<LogPriors>"));
  network.log_priors = reader.vector<float>();
  reader.expect("</QuorumNetwork>");

  if (width != transitions.num_pdfs() || width != std::ssize(network.log_priors)) {
    reader.reject("the network has {} outputs and {} priors, but its transitions use {} pdfs",
                  width, network.log_priors.size(), transitions.num_pdfs());
  }
  if (network.layers.back().rectified) reader.reject("the network's last layer is not linear");
  if (!network.is_finite()) reader.reject("the network holds NaN or infinity");
  return {std::move(transitions), std::move(network)};
}

void NetworkModel::write(Writer& writer) const {
  if (!network.is_finite()) fail("refusing to write a network that holds NaN or infinity");
  transitions.write(writer);
  writer.token(kNetworkToken);
  writer.token("<Version>");
  writer.number(kNetworkVersion);
  writer.token("<Offsets>");
  writer.integers(network.offsets);
  writer.token("<Means>");
  writer.vector(network.means);
  writer.token("<Scales>");
  writer.vector(network.scales);
  for (const Layer& layer : network.layers) {
    writer.token(layer.rectified ? "<Rectified>" : "<Linear>");
    writer.matrix(layer.weights);
    writer.vector(layer.biases);
  }
  writer.token("<LogPriors>");
  writer.vector(network.log_priors);
  writer.token("</QuorumNetwork>");
  writer.newline();
}

}  // namespace quorum
