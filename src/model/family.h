// The models of a recogniser in memory. Threads may share them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "feat/feature_transform.h"
#include "feat/front_end.h"
#include "feat/pipeline.h"
#include "gmm/model.h"
#include "model/acoustic_model.h"
#include "model/model_folder.h"

namespace quorum {

/// Features, a tree, and the GMMs that search and adapt: all of a family but its graph.
class Family {
 public:
  /// Speaker-adaptive training adds a model for unadapted features, with the Gaussians of `gmm`.
  struct Adaptive {
    GmmModel first_pass_gmm;
    AcousticModel first_pass;
  };

  /// Throws, naming the file, unless the parts fit one another.
  Family(const ModelFolder& folder, int index);

  /// Reads a member's model, and checks it against the tree and the features.
  AcousticModel read_model(const std::string& path) const;

  /// From the front end's output to unadapted features. `cmvn` is in the layout of cmvn_stats().
  Matrix features(Matrix raw, const DoubleMatrix& cmvn) const;

  const Transitions& transitions() const { return model.transitions(); }
  /// The model for features that have not been through fMLLR.
  const AcousticModel& unadapted_model() const { return adaptive ? adaptive->first_pass : model; }
  const GmmModel& unadapted_gmm() const { return adaptive ? adaptive->first_pass_gmm : gmm; }

  FrontEnd front_end;  ///< It takes audio of any rate and length, and subtracts no mean.
  /// Training subtracted each utterance's own mean. Here that is left to features().
  bool normalises_utterances = false;
  Pipeline pipeline;
  ContextTree tree;
  AcousticModel model;  ///< It makes the lattices.
  GmmModel gmm;         ///< Adaptation makes a voice likely under this, the ML model.
  std::optional<Adaptive> adaptive;
  std::vector<PhoneId> silence_phones;
  DoubleMatrix cmvn_prior;  ///< The training data's statistics for one frame, or empty.

 private:
  void check_fit(const AcousticModel& other, const std::string& path) const;

  FeatureTransform transform_;
  Matrix sample_;  // A frame of features, to try models on.
};

}  // namespace quorum
