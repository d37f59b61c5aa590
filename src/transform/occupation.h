// The pdfs, and their Gaussians, that each frame counts towards when a transform is estimated.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/random.h"
#include "gmm/model.h"
#include "hmm/posterior.h"
#include "io/table.h"

namespace quorum {

struct Occupation {
  int frame;
  PdfId pdf;
  float weight;      ///< Above zero.
  int gaussian = 0;  ///< Within the pdf. It is set by share_among_gaussians().
};

/// In the order of their frames.
using Occupations = std::vector<Occupation>;

struct OccupationOptions {
  bool alignments = false;
  std::vector<PhoneId> silence_phones;
  float silence_weight = 0;
  float rand_prune = 0;
  int seed = 0;

  void register_with(Options& options);
};

/// Raises each weight below `threshold` to it, or drops it, at odds that keep its expected value.
Occupations prune_randomly(Occupations occupations, float threshold, Random& random);

/// Splits each weight by the posteriors of its pdf's Gaussians, and drops negligible parts.
Occupations share_among_gaussians(const Occupations& occupations, const GmmModel& model,
                                  const Matrix& features);

/// A table of posteriors or alignments, weighted and pruned as the options say. Any thread may ask.
class OccupationTable {
 public:
  OccupationTable(const std::string& specifier, const Transitions& transitions,
                  OccupationOptions options);

  /// Fails the utterance if it is absent, or its features are not finite or of another length.
  /// Features that do not have `dim` columns are an Error.
  Occupations take(const std::string& key, const Matrix& features, int dim);

  /// The same, shared among the Gaussians of `model` and pruned again.
  Occupations take_gaussians(const std::string& key, const Matrix& features, const GmmModel& model);

  /// Calls `use(work(key, features))` for each utterance of a table, as Batch::run does, and then
  /// makes the closing checks.
  template <class Work, class Use>
  void run(Batch& batch, const std::string& features, const Work& work, Use use) {
    TableReader<Matrix> reader(features);
    batch.run(reader, work, [&use](const std::string&, const auto& result) { use(result); });
    finish();
    batch.finish();
  }

  void finish();

 private:
  FrameWeights take_weights(const std::string& key);

  std::string specifier_;
  const Transitions& transitions_;
  OccupationOptions options_;
  std::optional<TableLookup<Alignment>> alignments_;
  std::optional<TableLookup<Posterior>> posteriors_;
};

}  // namespace quorum
