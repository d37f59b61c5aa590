#include "nnet/scorer.h"

#include <algorithm>

#include "nnet/softmax.h"

namespace quorum {

NetworkScorer::NetworkScorer(const Network& network, const Matrix& features)
    : network_(network), features_(features) {
  if (features.cols() != network.dim()) {
    fail("the features have dimension {}, but the network takes {}", features.cols(),
         network.dim());
  }
}

void NetworkScorer::score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) {
  const int start = block * kBlockFrames;
  if (const int first = start - start % kStretchFrames; first != first_frame_) {
    compute_stretch(first);
  }
  const Matrix& outputs = activations_.outputs();
  for (int lane = 0; lane < kBlockFrames; ++lane) {
    const int row = std::min(start - first_frame_ + lane, outputs.rows() - 1);
    for (const PdfId pdf : pdfs) {
      const int p = to_int(pdf);
      scores[p][lane] = outputs(row, p) - log_sums_[row] - network_.log_priors[p];
    }
  }
}

void NetworkScorer::compute_stretch(int first_frame) {
  first_frame_ = first_frame;
  const int frames = std::min(kStretchFrames, num_frames() - first_frame);
  Matrix& inputs = activations_.start(network_, frames);
  for (int t = 0; t < frames; ++t) network_.splice(features_, first_frame + t, inputs.row(t));
  activations_.forward(network_);
  if (!all_finite(activations_.outputs().values())) {
    fail_utterance("the network's outputs are not finite; are these its features?");
  }

  std::vector<float> posteriors(num_pdfs());
  log_sums_.resize(frames);
  for (int t = 0; t < frames; ++t)
    log_sums_[t] = softmax(activations_.outputs().row(t), posteriors);
}

}  // namespace quorum
