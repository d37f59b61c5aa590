#pragma once

#include "base/ids.h"
#include "base/ragged.h"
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

}  // namespace quorum
