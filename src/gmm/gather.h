// Passes over tables of features that gather a model's statistics.
#pragma once

#include <string>

#include "base/batch.h"
#include "gmm/model.h"
#include "gmm/stats.h"
#include "io/figures.h"

namespace quorum {

GmmStats gather_from_alignments(const GmmModel& model, const std::string& features,
                                const std::string& alignments, Batch& batch);

struct SignedGmmStats {
  GmmStats positive, negative;  ///< The second counts weights by their magnitude.

  /// `positive` minus `negative`.
  GmmStats net() &&;
};

/// Entries are not cancelled against each other. Given `summed_features`, the Gaussians'
/// posteriors still come from `features`, but the sums are of those.
SignedGmmStats gather_from_posteriors(const GmmModel& model, const std::string& features,
                                      const std::string& posteriors, Batch& batch,
                                      const std::string& summed_features = {});

inline void add_likelihood_figures(Figures& figures, const GmmStats& stats) {
  figures.add("log_likelihood_per_frame",
              stats.frames != 0 ? stats.log_likelihood / stats.frames : 0);
  figures.add("frames", stats.frames);
}

}  // namespace quorum
