// Reads a reference and systems' outputs of any format, and cuts them into the same utterances.
#pragma once

#include <string>
#include <vector>

#include "score/scored_text.h"
#include "score/test_set.h"
#include "text/formats.h"

namespace quorum {

struct TestSetOptions {
  TranscriptReading reading;
  ScoredTextOptions text;
  bool by_segment = true;
  bool fragments = false;

  void register_with(Options& options);
};

/// With an empty `reference`, the utterances are the tracks that any system has.
TestSet read_test_set(const std::string& reference, const std::vector<std::string>& systems,
                      const TestSetOptions& options, Vocabulary vocabulary);

/// Warns if text that was not normalised would lose most of its errors with case and punctuation.
void warn_of_written_form(const TestSet& set, int system, const AlignedScore& score,
                          const ScoredTextOptions& options);

}  // namespace quorum
