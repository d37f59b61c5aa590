#include "combine/learning/learn_vote.h"

#include <map>
#include <utility>

#include "combine/tuning.h"

namespace quorum {
namespace {

constexpr int kNumFolds = 5;
constexpr int kNoFold = -1;

/// The words that are most often in dispute, which get a bias of their own.
std::vector<std::string> disputed_words(const std::vector<Ballots>& recordings,
                                        const Vocabulary& vocabulary) {
  constexpr std::size_t kMostWords = 40;
  constexpr int kFewestDisputes = 10;
  std::map<WordId, int> disputes;
  for (const Ballots& ballots : recordings) {
    for (int s = 0; s < ballots.rows(); ++s) {
      const std::span<const TimedWord> slot = ballots.row(s);
      for (auto ballot = slot.begin(); ballot != slot.end(); ++ballot) {
        const bool is_first = std::ranges::find(slot, ballot->word, &TimedWord::word) == ballot;
        if (!is_first || ballot->word == kNoWord) continue;
        const auto votes = std::ranges::count(slot, ballot->word, &TimedWord::word);
        if (votes < ballots.cols()) ++disputes[ballot->word];
      }
    }
  }
  std::vector<std::pair<int, std::string>> ranked;
  for (const auto& [word, count] : disputes) {
    const std::string& spelling = vocabulary.spelling(word);
    if (count >= kFewestDisputes && LearnedVote::can_list(spelling)) {
      ranked.emplace_back(-count, spelling);
    }
  }
  std::ranges::sort(ranked);
  std::vector<std::string> words(std::min(ranked.size(), kMostWords));
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = ranked[i].second;
  std::ranges::sort(words);
  return words;
}

struct FoldedPiece {
  int recording, piece, fold;
};

/// Each fold is one stretch, so that it shares few speakers and names with the others.
std::vector<FoldedPiece> folded_pieces(const std::vector<JudgedSlots>& judged) {
  std::int64_t num_slots = 1;
  for (const JudgedSlots& recording : judged) num_slots += std::ssize(recording.truth);
  std::vector<FoldedPiece> pieces;
  std::int64_t passed = 0;
  for (int r = 0; r < std::ssize(judged); ++r) {
    for (int p = 0; p < judged[r].num_pieces(); ++p) {
      const std::int64_t place = passed + judged[r].pieces[p].slot;
      pieces.push_back({r, p, static_cast<int>(kNumFolds * place / num_slots)});
    }
    passed += std::ssize(judged[r].truth);
  }
  return pieces;
}

/// The column of least errors, over the rows of all other folds.
int best_column_without(int fold, const DoubleMatrix& errors) {
  DoubleMatrix sums(1, errors.cols());
  for (int r = 0; r < errors.rows(); ++r) {
    for (int c = 0; c < errors.cols() && r != fold; ++c) sums(0, c) += errors(r, c);
  }
  return smoothed_minimum(sums).col;
}

}  // namespace

void add_contests(const Candidates& candidates, const Words& truth, int begin, int end,
                  const Vocabulary& vocabulary, std::vector<Contest>& contests) {
  for (int s = begin; s < end; ++s) {
    const std::span<const WordId> words = candidates.words[s];
    const auto right = std::ranges::find_if(
        words, [&](WordId word) { return scored_word(word, vocabulary) == truth[s]; });
    if (right == words.end()) continue;  // Every choice then makes one error.
    const int first = static_cast<int>(candidates.words.start(s));
    contests.push_back({&candidates.features, first, static_cast<int>(words.size()),
                        first + static_cast<int>(right - words.begin())});
  }
}

Learning learn_vote(const std::vector<Ballots>& ballots, const std::vector<JudgedSlots>& judged,
                    const SystemWeights& weights, const Vocabulary& vocabulary) {
  constexpr double kStiffness = 5;
  const Habits habits = habits_of(ballots, weights);
  const std::vector<std::string> words = disputed_words(ballots, vocabulary);
  const Spelling spelling = spelling_in(vocabulary);
  std::vector<Candidates> candidates;
  candidates.reserve(ballots.size());
  for (const Ballots& recording : ballots) {
    candidates.push_back(describe_candidates(recording, weights, habits, words, spelling));
  }
  std::vector<float> prior = built_in_coefficients();
  prior.resize(prior.size() + weights.size() * kNumSystemFeatures + words.size());

  const std::vector<FoldedPiece> pieces = folded_pieces(judged);
  const auto fit_without = [&](int fold) {
    std::vector<Contest> contests;
    for (const auto [r, p, its_fold] : pieces) {
      if (its_fold == fold) continue;
      add_contests(candidates[r], judged[r].truth, judged[r].pieces[p].slot,
                   judged[r].pieces[p + 1].slot, vocabulary, contests);
    }
    return fit_vote(contests, prior, kStiffness);
  };

  // The likeliest vote need not make the fewest errors, since a word may count as right a slot
  // away from its place. So the bias of silence is then shifted, by the held-out errors.
  const std::vector<float> shifts = grid_values(-0.8, 0.8, 0.2);
  DoubleMatrix errors(kNumFolds, std::ssize(shifts));
  for (int fold = 0; fold < kNumFolds; ++fold) {
    const std::vector<float> fitted = fit_without(fold);
    for (int c = 0; c < errors.cols(); ++c) {
      std::vector<float> shifted = fitted;
      shifted[kSilenceBias] += shifts[c];
      Words choices;
      int decided = -1;
      for (const auto [r, p, its_fold] : pieces) {
        if (its_fold != fold) continue;
        if (std::exchange(decided, r) != r) choices = best_candidates(candidates[r], shifted);
        errors(fold, c) += judged[r].errors(p, choices, vocabulary);
      }
    }
  }
  std::vector<float> coefficients = fit_without(kNoFold);
  coefficients[kSilenceBias] += shifts[best_column_without(kNoFold, errors)];
  Learning learning{{habits, words, std::move(coefficients)}};
  for (int fold = 0; fold < kNumFolds; ++fold) {
    learning.held_out_errors += std::lround(errors(fold, best_column_without(fold, errors)));
  }
  return learning;
}

}  // namespace quorum
