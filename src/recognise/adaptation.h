// Normalising and adapting to a voice, from its speech alone and from however little of it.
#pragma once

#include <span>
#include <vector>

#include "hmm/posterior.h"
#include "model/family.h"
#include "transform/row_objective.h"

namespace quorum {

/// For each voice: add up speech_stats() and get features() with them; then, once or more, add up
/// fmllr_stats(), estimate_transform(), and score adapt(). Threads may share one.
class Adapter {
 public:
  /// Borrows the family.
  explicit Adapter(const Family& family);

  /// The CMVN statistics of the frames of `raw` whose weight marks them as speech.
  DoubleMatrix speech_stats(const Matrix& raw, std::span<const float> weights) const;

  /// Unadapted features. `voice` sums the speech_stats() of the voice's segments, and `own` is
  /// this segment's. Training subtracted a mean over speech and silence, which left the speech
  /// off centre; the voice's speech is moved to the same place.
  Matrix features(Matrix raw, const DoubleMatrix& voice, const DoubleMatrix& own) const;

  /// The statistics of unadapted `features`, with silence all but ignored. `transform` is the one
  /// under which the posteriors were found, or empty for none.
  RowObjective fmllr_stats(const Matrix& features, const Posterior& posterior,
                           const Matrix& transform = {}) const;
  RowObjective no_fmllr_stats() const;

  /// The MAP estimate, which for no statistics is the transform of an average voice. A family
  /// that was not trained with fMLLR gets only an offset.
  Matrix estimate_transform(RowObjective stats) const;

  static Matrix adapt(const Matrix& features, const Matrix& transform) {
    return FeatureTransform(transform).apply(features);
  }

 private:
  const Family& family_;
  std::vector<double> speech_offset_;  // Where training's CMVN left the mean of speech.
  RowObjective prior_;
};

/// Whether a column of the front end rises and falls with the gain, which says nothing of a voice.
bool follows_gain(const FrontEnd& front_end, int column);

/// The mean and the variance of each pdf as a whole, and how much it weighs in speech.
struct PdfMoments {
  PdfMoments(const GmmModel& model, std::span<const PhoneId> silence_phones);

  Matrix means, variances;
  /// They sum to 1, and are 0 for silence. A model holds no counts, but pdfs that had more frames
  /// got more Gaussians.
  std::vector<float> weights;
};

/// The fMLLR statistics to be expected of one frame that is drawn from a Gaussian of `source`, and
/// aligned with the same Gaussian of `target`. Pdfs are drawn by `pdf_weights`.
RowObjective expected_fmllr_stats(const GmmModel& source, const GmmModel& target,
                                  std::span<const float> pdf_weights);

}  // namespace quorum
