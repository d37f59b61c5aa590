// All the evidence on two systems, as compare-systems gives it.
#pragma once

#include <string>

#include "combine/overlap.h"
#include "score/test_set.h"

namespace quorum {

struct Comparison {
  ErrorCounts a, b;
  double level = 0;
  BootstrapIntervals intervals;
  MatchedPairs test;
  double wer_between = 0;
  ErrorOverlap overlap;

  double difference() const { return b.rate() - a.rate(); }
  double oracle_wer() const { return 100.0 * overlap.oracle / std::max<std::int64_t>(a.words, 1); }
  std::string to_text() const;
  void add_to(Figures& figures) const;
};

/// Compares the set's first two systems. A missing hypothesis counts as deleted.
Comparison compare_systems(const TestSet& set, const AlignedScore& a, const AlignedScore& b,
                           const BootstrapOptions& bootstrap);

}  // namespace quorum
