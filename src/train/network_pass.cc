#include "train/network_pass.h"

#include <algorithm>

#include "nnet/cross_entropy.h"

namespace quorum {
namespace {

/// Scores one utterance from a minibatch's outputs. It leaves out the softmax's normaliser, which
/// is the same for every path and so changes no criterion.
class OutputScorer final : public Scorer {
 public:
  OutputScorer(const Network& network, Minibatch& minibatch, int first, int frames)
      : network_(network), minibatch_(minibatch), first_(first), frames_(frames) {}

  int num_frames() const override { return frames_; }
  int num_pdfs() const override { return network_.num_pdfs(); }

  void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) override {
    for (int lane = 0; lane < kBlockFrames; ++lane) {
      const int t = std::min(block * kBlockFrames + lane, frames_ - 1);
      const auto outputs = minibatch_.outputs(first_ + t);
      for (const PdfId pdf : pdfs) {
        scores[to_int(pdf)][lane] = outputs[to_int(pdf)] - network_.log_priors[to_int(pdf)];
      }
    }
  }

 private:
  const Network& network_;
  Minibatch& minibatch_;
  int first_, frames_;
};

}  // namespace

void NetworkPassOptions::register_with(Options& options) {
  sequence.register_with(options);
  options.add("smoothing", smoothing,
              "The weight of cross-entropy beside the criterion, frame for frame.", at_least(0));
}

NetworkPass::NetworkPass(const NetworkModel& model, const TrainingTables::Specifiers& tables,
                         const NetworkPassOptions& options, Batch& batch)
    : network_(model.network),
      options_(options),
      batch_(batch),
      objective_(options.sequence, tables, model.transitions) {}

bool NetworkPass::differentiate(std::span<const AlignedUtterance> utterances,
                                Minibatch& minibatch) {
  std::vector<std::pair<int, int>> places;  // Each frame's utterance and time.
  for (int u = 0; u < std::ssize(utterances); ++u) {
    for (int t = 0; t < utterances[u].features.rows(); ++t) places.emplace_back(u, t);
  }
  minibatch.forward(static_cast<int>(places.size()), [&](int i, std::span<float> input) {
    network_.splice(utterances[places[i].first].features, places[i].second, input);
  });
  for (int i = 0; i < std::ssize(places); ++i) {
    if (!all_finite(minibatch.outputs(i))) return false;
  }

  std::vector<std::optional<FrameWeights>> gammas(utterances.size());
  for (int u = 0, first = 0; u < std::ssize(utterances); first += utterances[u++].features.rows()) {
    const std::string& key = utterances[u].key;
    OutputScorer scorer(network_, minibatch, first, utterances[u].features.rows());
    try {
      WeightedFrames weighted = objective_.weigh(key, scorer);
      gammas[u] = std::move(weighted.weights.front());
      totals_.add(weighted.totals);
      batch_.count_done();
    } catch (const UtteranceError& error) {
      batch_.count_failed(key, error.what());
    } catch (const Error& error) {
      fail("{}: {}", key, error.what());
    }
  }

  const float kappa = options_.sequence.criterion.scales.acoustic;
  minibatch.backward([&](int i, std::span<float> outputs) {
    const auto [u, t] = places[i];
    if (!gammas[u]) return void(std::ranges::fill(outputs, 0));
    differentiate_log_posterior(outputs, utterances[u].pdfs[t]);
    const float scale = kappa * options_.smoothing;
    for (float& derivative : outputs) derivative *= scale;
    for (const auto [pdf, gamma] : (*gammas[u])[t]) outputs[to_int(pdf)] += kappa * gamma;
  });
  return true;
}

void NetworkPass::train(Epoch& epoch) {
  std::vector<AlignedUtterance> utterances;
  int frames = 0;
  const auto learn = [&] {
    if (!differentiate(utterances, epoch.minibatch())) epoch.diverge("the outputs are not finite");
    epoch.update(std::exchange(frames, 0));
    utterances.clear();
  };
  while (auto utterance = epoch.next_utterance()) {
    frames += utterance->features.rows();
    utterances.push_back(std::move(*utterance));
    if (frames >= epoch.options().minibatch_size) learn();
  }
  if (frames > 0) learn();
  objective_.finish();
}

}  // namespace quorum
