// All the evidence on two systems, as compare-systems gives it.
#pragma once

#include <string>

#include "combine/overlap.h"
#include "score/significance.h"

namespace quorum {

struct Comparison {
  ErrorCounts a, b;
  double level = 0;
  BootstrapIntervals intervals;
  MatchedPairs test;
  double wer_between = 0;
  ErrorOverlap overlap;

  double difference() const { return b.rate() - a.rate(); }
  double oracle_wer() const { return 100.0 * overlap.oracle / a.words; }
  std::string to_text() const;
  void add_to(Figures& figures) const;
};

/// The keys of `a` and `b` name them in messages. A missing hypothesis counts as deleted.
Comparison compare_systems(const Transcripts& reference, const Keyed<Transcripts>& a,
                           const Keyed<Transcripts>& b, const BootstrapOptions& bootstrap);

}  // namespace quorum
