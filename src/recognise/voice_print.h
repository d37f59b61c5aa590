// How a voice departs from the average one, and whether two stretches of speech have one voice.
//
// It is a two-covariance (PLDA) model with spherical covariances. For each class of sounds, a
// voice has an offset y ~ N(0, b·I) from the model's means, and a segment with n frames of that
// class shows y + N(0, (w + k/n)·I). The mean cepstrum counts as one more class.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.h"

namespace quorum {

/// The evidence of any number of segments about y, in units in which b = 1.
class VoicePrint {
 public:
  /// Adds a class, observed as `mean` with this precision.
  void add_class(std::span<const float> mean, float precision);

  /// Adds, or with a `sign` of -1 takes away, the evidence of other segments. This may be empty.
  void add(const VoicePrint& other, float sign = 1);

  /// log p(both | one voice) - log p(both | two voices).
  friend double same_voice_score(const VoicePrint& a, const VoicePrint& b);

  /// The mean precision of the classes, which grows with the amount of speech.
  double weight() const;

 private:
  struct Class {
    int end;  // In sums_.
    float precision;
  };

  std::vector<Class> classes_;
  std::vector<float> sums_;  // Precision-weighted.
};

}  // namespace quorum
