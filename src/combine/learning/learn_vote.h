// Learning a panel's own vote from references, and judging it by cross-validation.
#pragma once

#include "combine/learned_vote.h"
#include "combine/learning/fit_vote.h"
#include "combine/learning/judged_slots.h"

namespace quorum {

struct Learning {
  LearnedVote vote;
  /// The errors of votes that were each fitted without the fifth of the data that they decided.
  std::int64_t held_out_errors = 0;
};

/// Starts from the built-in vote, and moves only as far from it as the data warrant.
Learning learn_vote(const std::vector<Ballots>& ballots, const std::vector<JudgedSlots>& judged,
                    const SystemWeights& weights, const Vocabulary& vocabulary);

/// The contests in slots `begin` to before `end`. They point into `candidates`.
void add_contests(const Candidates& candidates, const Words& truth, int begin, int end,
                  const Vocabulary& vocabulary, std::vector<Contest>& contests);

}  // namespace quorum
