#include "nnet/cross_entropy.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "nnet/softmax.h"

namespace quorum {
namespace {

/// As many utterances as fit, with their frames in a random order.
struct ShuffleBuffer {
  struct Frame {
    int utterance, time;
  };
  std::vector<AlignedUtterance> utterances;
  std::vector<Frame> frames;

  /// False once the epoch has no more.
  bool refill(Epoch& epoch, int size) {
    utterances.clear();
    frames.clear();
    while (std::ssize(frames) < size) {
      auto utterance = epoch.next_utterance();
      if (!utterance) break;
      for (int t = 0; t < utterance->features.rows(); ++t) {
        frames.push_back({static_cast<int>(utterances.size()), t});
      }
      utterances.push_back(std::move(*utterance));
    }
    epoch.random().shuffle(frames);
    return !frames.empty();
  }

  const Matrix& features(Frame frame) const { return utterances[frame.utterance].features; }
  PdfId pdf(Frame frame) const { return utterances[frame.utterance].pdfs[frame.time]; }
};

/// Adds one random vector to every frame of an input, as a new speaker or channel might.
void shift_input(std::span<float> input, int dim, float deviation, Random random) {
  const float limit = std::sqrt(3.0F) * deviation;
  for (int d = 0; d < dim; ++d) {
    const float shift = random.uniform(-limit, limit);
    for (std::size_t i = d; i < input.size(); i += dim) input[i] += shift;
  }
}

/// One update. Returns the sum of the frames' log posteriors.
double learn_frames(const Network& network, Epoch& epoch, const ShuffleBuffer& buffer,
                    std::span<const ShuffleBuffer::Frame> frames,
                    const CrossEntropyOptions& options) {
  const int size = static_cast<int>(frames.size());
  std::vector<std::uint64_t> seeds(size);
  for (std::uint64_t& seed : seeds) seed = epoch.random().bits();
  std::vector<float> shares(size);
  std::vector<ShuffleBuffer::Frame> others(size);
  for (int i = 0; i < size; ++i) {
    shares[i] = epoch.random().uniform(0, options.mixup);
    others[i] = buffer.frames[epoch.random().below(buffer.frames.size())];
  }
  const auto fill = [&](int i, std::span<float> input) {
    network.splice(buffer.features(frames[i]), frames[i].time, input);
    if (options.mixup > 0) {
      std::vector<float> other(input.size());
      network.splice(buffer.features(others[i]), others[i].time, other);
      for (std::size_t k = 0; k < other.size(); ++k) input[k] += shares[i] * (other[k] - input[k]);
    }
    if (options.input_shift > 0) {
      shift_input(input, network.dim(), options.input_shift, Random(seeds[i]));
    }
  };
  epoch.minibatch().forward(size, fill, options.dropout, epoch.random().bits());

  std::vector<float> log_posteriors(size);
  epoch.minibatch().backward([&](int i, std::span<float> outputs) {
    log_posteriors[i] = differentiate_log_posterior(outputs, buffer.pdf(frames[i]));
    outputs[to_int(buffer.pdf(frames[i]))] -= shares[i];
    outputs[to_int(buffer.pdf(others[i]))] += shares[i];
  });
  const double sum = std::accumulate(log_posteriors.begin(), log_posteriors.end(), 0.0);
  // Guessing costs log(pdfs) a frame. One stray frame must not count as divergence.
  if (!(-sum < 10 * std::log(network.num_pdfs() + 1) * std::max(size, 64))) {
    epoch.diverge(fmt::format("a minibatch had a cross-entropy of {:.3g}", -sum / size));
  }
  epoch.update(size);
  return sum;
}

}  // namespace

void CrossEntropyOptions::register_with(Options& options) {
  options.add("dropout", dropout, "The share of hidden units silenced in each frame.",
              between(0, 0.9));
  options.add("input-shift", input_shift,
              "Add a random vector of this deviation to all the frames of each input.",
              between(0, 10));
  options.add("mixup", mixup, "", kShare);
  options.add("buffer-frames", buffer_frames,
              "Frames that are held in memory and shuffled together.", between(1, 1e9));
}

float differentiate_log_posterior(std::span<float> outputs, PdfId pdf) {
  const float chosen = outputs[to_int(pdf)];
  const float log_sum = softmax(outputs, outputs);
  for (float& posterior : outputs) posterior = -posterior;
  outputs[to_int(pdf)] += 1;
  return chosen - log_sum;
}

double train_by_cross_entropy(Network& network, Epoch& epoch, const CrossEntropyOptions& options,
                              Batch& batch) {
  std::vector<double> counts(network.num_pdfs());
  double log_posterior = 0, num_frames = 0;
  for (ShuffleBuffer buffer; buffer.refill(epoch, options.buffer_frames);) {
    for (const ShuffleBuffer::Frame frame : buffer.frames) ++counts[to_int(buffer.pdf(frame))];
    for (std::span rest(std::as_const(buffer.frames)); !rest.empty();) {
      const auto size = std::min<std::size_t>(epoch.options().minibatch_size, rest.size());
      log_posterior += learn_frames(network, epoch, buffer, rest.first(size), options);
      rest = rest.subspan(size);
    }
    num_frames += std::ssize(buffer.frames);
    for (std::size_t i = 0; i < buffer.utterances.size(); ++i) batch.count_done();
  }
  network.set_priors(counts);
  return -log_posterior / std::max(num_frames, 1.0);
}

}  // namespace quorum
