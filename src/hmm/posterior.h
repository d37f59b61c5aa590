#pragma once

#include "base/ids.h"
#include "base/ragged.h"
#include "hmm/transitions.h"
#include "io/codec.h"

namespace quorum {

template <Id T>
struct Weighted {
  T id;
  float weight;

  bool operator==(const Weighted&) const = default;
};

/// Kaldi's posteriors: a row of weighted transition ids for each frame.
using Posterior = Ragged<Weighted<TransitionId>>;

/// γ(t, pdf), with each pdf at most once in a frame. Every criterion gives such weights, signed,
/// and every learner takes them.
using FrameWeights = Ragged<Weighted<PdfId>>;

template <Id T>
struct Codec<Ragged<Weighted<T>>> {
  static Ragged<Weighted<T>> read(Reader& reader);
  static void write(Writer& writer, const Ragged<Weighted<T>>& frames);
};

/// Weight 1 on each frame's transition.
Posterior to_posterior(const Alignment& alignment);

/// Adds up the weights of each pdf in a frame, and drops those that cancel exactly. The pdfs of a
/// frame are in rising order. Like weight_phones, it checks the ids against the model.
FrameWeights to_frame_weights(const Posterior& posterior, const Transitions& transitions);
FrameWeights to_frame_weights(const Alignment& alignment, const Transitions& transitions);

/// Scales the entries of `phones` by `weight`, and drops those that become zero.
Posterior weight_phones(const Posterior& posterior, const Transitions& transitions,
                        std::span<const PhoneId> phones, float weight);

/// The same, but it scales each frame as a whole, by the mean of its entries' scales.
Posterior weight_frames_by_phones(const Posterior& posterior, const Transitions& transitions,
                                  std::span<const PhoneId> phones, float weight);

struct PosteriorSumOptions {
  float scale1 = 1, scale2 = 1;
  bool merge = true;         ///< Add up the entries of a frame that have the same id.
  bool drop_frames = false;  ///< Empty each frame in which the two have no id in common.
};

/// Throws UtteranceError if the lengths differ.
Posterior sum_posteriors(const Posterior& first, const Posterior& second,
                         const PosteriorSumOptions& options);

}  // namespace quorum
