#include "nnet/epoch.h"

#include <algorithm>
#include <cmath>

#include "nnet/softmax.h"

namespace quorum {

void EpochOptions::register_with(Options& options) {
  options.add("epoch", epoch, "Which epoch this is, from 1.", at_least(1));
  options.add("epochs", epochs, "How many there are in all.", at_least(1));
  options.add("learning-rate", learning_rate, "Adam's step size at the start of the first epoch.",
              kPositive);
  options.add("final-learning-rate", final_learning_rate,
              "It falls in a straight line to this, at the end of the last.", at_least(0));
  options.add("weight-decay", weight_decay,
              "Each step shrinks the weights by this times the learning rate.", kShare);
  options.add("minibatch-size", minibatch_size,
              "Frames in each update. A thread can be kept busy for every 256.", between(1, 65536));
  options.add("seed", seed, "Seeds the order of the data, and the other random choices.");
}

double EpochOptions::rate_at(double share) const {
  return std::lerp(learning_rate, final_learning_rate, (epoch - 1 + share) / epochs);
}

FrameFit measure_fit(const Network& network, std::span<const AlignedUtterance> utterances,
                     int num_threads) {
  constexpr int kFramesAtOnce = 2048;
  Minibatch minibatch(network, num_threads);
  std::vector<float> posteriors(network.num_pdfs());
  double loss = 0, right = 0, total = 0;
  for (const AlignedUtterance& utterance : utterances) {
    for (int first = 0; first < utterance.features.rows(); first += kFramesAtOnce) {
      const int frames = std::min(kFramesAtOnce, utterance.features.rows() - first);
      minibatch.forward(frames, [&](int t, std::span<float> input) {
        network.splice(utterance.features, first + t, input);
      });
      for (int t = 0; t < frames; ++t) {
        const auto outputs = minibatch.outputs(t);
        const int pdf = to_int(utterance.pdfs[first + t]);
        loss += softmax(outputs, posteriors) - outputs[pdf];
        right += std::ranges::max_element(outputs) - outputs.begin() == pdf ? 1 : 0;
      }
      total += frames;
    }
  }
  return {loss / total, right / total};
}

Epoch::Epoch(NetworkModel& model, const Sources& sources, const EpochOptions& options, Batch& batch)
    : network_(model.network),
      start_file_(sources.model),
      options_(options),
      batch_(batch),
      data_(sources.features, sources.alignments, model.transitions, network_.dim(), batch),
      held_out_(data_.hold_out()),
      fit_at_start_(measure_fit(network_, held_out_, batch.num_threads())),
      random_(options.seed, std::to_string(options.epoch)),
      minibatch_(network_, batch.num_threads()),
      adam_(network_, options.weight_decay),
      num_frames_(data_.frames_left()) {
  if (options.epoch > options.epochs) {
    fail("--epoch={} is past --epochs={}", options.epoch, options.epochs);
  }
  data_.shuffle(random_);
}

void Epoch::update(int frames) {
  adam_.step(minibatch_, options_.rate_at(static_cast<double>(frames_done_) / num_frames_));
  frames_done_ += frames;
}

void Epoch::diverge(std::string_view symptom) const {
  fail(
      "training diverged in epoch {}: {}. The last good model is {}, and it is kept; "
      "try a lower --learning-rate",
      options_.epoch, symptom, start_file_);
}

void Epoch::finish(Figures& figures) {
  batch_.finish();
  if (frames_done_ == 0) fail("only the held-out utterances could be used, so nothing was learnt");
  if (!network_.is_finite()) diverge("the weights are not finite");
  const FrameFit fit = measure_fit(network_, held_out_, batch_.num_threads());
  // Sequence training may well cost some of the fit to frames, but never this much.
  if (!(fit.cross_entropy < 2 * fit_at_start_.cross_entropy + 1)) {
    diverge(fmt::format("the held-out cross-entropy rose from {:.3g} to {:.3g}",
                        fit_at_start_.cross_entropy, fit.cross_entropy));
  }
  figures.add("held_out_cross_entropy", fit.cross_entropy);
  figures.add("held_out_accuracy", fit.accuracy);
}

}  // namespace quorum
