// Whether the difference between two systems is more than chance, and how they differ.
#pragma once

#include "score/scoring.h"
#include "score/word_network.h"

namespace quorum {

struct Interval {
  double low = 0, high = 0;
};

struct BootstrapOptions {
  int samples = 10000;
  int seed = 0;
  double level = 0.95;

  void register_with(Options& options);
};

/// Of the error rates, in percent.
struct BootstrapIntervals {
  Interval a, b, difference;  ///< The difference is b - a.
};

/// Percentile intervals, from drawing utterances with replacement: the same ones for both systems.
BootstrapIntervals paired_bootstrap(const Score& a, const Score& b,
                                    const BootstrapOptions& options = {});

struct MatchedPairs {
  int segments = 0;
  double z = 0;  ///< Positive if b makes more errors.
  double p = 1;  ///< Two-sided.
};

/// The errors_by_place() of each utterance.
using ErrorPlaces = std::vector<std::vector<int>>;

/// NIST's matched-pair sentence-segment word error test. Utterances are cut wherever both systems
/// have two words running right, and the pieces' differences in errors are taken as independent.
MatchedPairs matched_pair_test(const ErrorPlaces& a, const ErrorPlaces& b);
MatchedPairs matched_pair_test(const Transcripts& reference, const Transcripts& a,
                               const Transcripts& b);

/// The edits between two systems' words on the reference's utterances, in percent of their mean
/// number of words, so that it is the same both ways.
double wer_between(const Transcripts& reference, const Transcripts& a, const Transcripts& b);

/// Errors at each place: 2i is the gap before word i of the reference, and 2i + 1 is that word.
std::vector<int> errors_by_place(const Words& reference, const Words& hypothesis);
std::vector<int> errors_by_place(const WordNetwork& reference, const WordAlignment& alignment);

}  // namespace quorum
