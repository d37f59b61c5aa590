#pragma once

#include <memory>

#include "gmm/model.h"
#include "gmm/scorer.h"
#include "transform/offset_transform.h"

namespace quorum {

/// A GMM model with the transform of its features. In the file the transform lies between the
/// transitions and the pdfs, so a program that would score the pdfs without it cannot read them.
struct FmmiModel {
  OffsetTransform transform;
  GmmModel gmm;

  static FmmiModel read(Reader& reader);
  /// Reads the pdfs, for a caller that has looked at what kind of model it is.
  static FmmiModel read_after(Transitions transitions, OffsetTransform transform, Reader& reader);
  void write(Writer& writer) const;
};

/// Scores the transformed features, which it owns. It borrows `gmms`.
std::unique_ptr<Scorer> transformed_scorer(const OffsetTransform& transform, const PackedGmms& gmms,
                                           const Matrix& features);

}  // namespace quorum
