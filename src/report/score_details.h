// What compute-wer can say beyond the error rate, for a terminal or as JSON.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "score/test_set.h"

namespace quorum {

struct DetailOptions {
  std::string groups;
  Grouping grouping = Grouping::kNone;
  int confusions = 0;
  bool alignments = false;
  int width = 100;
  std::string json;

  void register_with(Options& options);
};

struct ScoreDetails {
  const AlignedScore& score;
  const Vocabulary& vocabulary;
  std::string_view measure;  ///< WER or CER.
  const DetailOptions& options;

  /// Writes the JSON if it is wanted, and the text unless that has taken standard output.
  void write() const;

 private:
  using Groups = std::vector<Keyed<ErrorCounts>>;

  std::string to_text(const Groups& groups) const;
  std::string to_json(const Groups& groups) const;
};

}  // namespace quorum
