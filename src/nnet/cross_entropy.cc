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

/// A frame as the network is shown it: blended with a little of another, and shifted as by a new
/// speaker or channel. Its target is blended likewise.
struct Example {
  ShuffleBuffer::Frame frame, other;
  float others_share;
  std::uint64_t shift_seed;

  void write_input(const Network& network, const ShuffleBuffer& buffer, float shift_deviation,
                   std::span<float> input) const {
    network.splice(buffer.features(frame), frame.time, input);
    std::vector<float> blended(input.size());
    network.splice(buffer.features(other), other.time, blended);
    for (std::size_t i = 0; i < input.size(); ++i)
      input[i] += others_share * (blended[i] - input[i]);

    Random random(shift_seed);
    const float limit = std::sqrt(3.0F) * shift_deviation;
    for (int d = 0; d < network.dim(); ++d) {
      const float shift = random.uniform(-limit, limit);
      for (std::size_t i = d; i < input.size(); i += network.dim()) input[i] += shift;
    }
  }

  /// Returns the log posterior of the frame's own pdf.
  float differentiate(const ShuffleBuffer& buffer, std::span<float> outputs) const {
    const float log_posterior = differentiate_log_posterior(outputs, buffer.pdf(frame));
    outputs[to_int(buffer.pdf(frame))] -= others_share;
    outputs[to_int(buffer.pdf(other))] += others_share;
    return log_posterior;
  }
};

/// One update. Returns the sum of the frames' log posteriors.
double learn_frames(const Network& network, Epoch& epoch, const ShuffleBuffer& buffer,
                    std::span<const ShuffleBuffer::Frame> frames,
                    const CrossEntropyOptions& options) {
  const int size = static_cast<int>(frames.size());
  Random& random = epoch.random();
  std::vector<Example> examples;
  for (const ShuffleBuffer::Frame frame : frames) {
    examples.push_back({frame, buffer.frames[random.below(buffer.frames.size())],
                        static_cast<float>(random.uniform(0, options.mixup)), random.bits()});
  }
  const auto fill = [&](int i, std::span<float> input) {
    examples[i].write_input(network, buffer, options.input_shift, input);
  };
  epoch.minibatch().forward(size, fill, options.dropout, random.bits());

  std::vector<float> log_posteriors(size);
  epoch.minibatch().backward([&](int i, std::span<float> outputs) {
    log_posteriors[i] = examples[i].differentiate(buffer, outputs);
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
  options.add("mixup", mixup,
              "Blend each input and its target with another, by a random share of up to this.",
              between(0, 0.5));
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
