#pragma once

#include <span>
#include <vector>

#include "gmm/gmm.h"
#include "hmm/transitions.h"

namespace quorum {

/// What a `.mdl` file of a GMM system holds.
struct GmmModel {
  Transitions transitions;
  std::vector<Gmm> pdfs;
  /// A pdf scores a frame by its best Gaussian, not by their sum, and only that one gets the frame.
  bool best_gaussian = false;

  static GmmModel read(Reader& reader);
  /// Reads what follows the transitions, for a caller that has looked at what kind of model it is.
  static GmmModel read_after(Transitions transitions, Reader& reader);
  void write(Writer& writer) const;

  const Gmm& pdf(PdfId id) const { return pdfs[to_int(id)]; }
  int num_pdfs() const { return static_cast<int>(pdfs.size()); }
  int dim() const { return pdfs.front().dim(); }
  int num_gaussians() const;
};

/// Multiplies the likelihoods of the pdfs of `phones` by `factor`, through their weights.
void boost_phones(GmmModel& model, std::span<const PhoneId> phones, float factor);

/// Throws Error unless the features have `dim` columns. Throws UtteranceError unless they have
/// `num_frames` rows, and values whose squares can be summed in a float.
void check_features(const Matrix& features, int num_frames, int dim);

}  // namespace quorum
