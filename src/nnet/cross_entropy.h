// Training on single frames, in a random order, towards the pdfs of an alignment.
#pragma once

#include "nnet/epoch.h"

namespace quorum {

struct CrossEntropyOptions {
  float dropout = 0;
  float input_shift = 0.3F;
  float mixup = 0.4F;
  int buffer_frames = 400'000;

  void register_with(Options& options);
};

/// Replaces a frame's outputs by the derivatives of the log posterior of `pdf`, and returns that.
float differentiate_log_posterior(std::span<float> outputs, PdfId pdf);

/// Trains for one epoch, and takes the priors from its alignments. Returns the mean cross-entropy.
double train_by_cross_entropy(Network& network, Epoch& epoch, const CrossEntropyOptions& options,
                              Batch& batch);

}  // namespace quorum
