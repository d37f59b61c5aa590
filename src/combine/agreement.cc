#include "combine/agreement.h"

#include <cmath>
#include <numeric>

#include "combine/loops.h"

namespace quorum {
namespace {

/// About the share of words on which two unrelated, decent recognisers differ.
constexpr double kUsualDistance = 0.15;
/// Every estimate starts from this many words of usual behaviour, so that a few decide little.
constexpr double kPriorWords = 100;
constexpr double kUsualConfidence = 0.85;

/// Marks where each system is silent for a whole passage or recording. That says nothing of how
/// well it hears elsewhere, and local_shares() deals with it on the spot.
BasicMatrix<char> absences(const Ballots& ballots) {
  constexpr int kShortestPassage = 30;
  BasicMatrix<char> absent(ballots.rows(), ballots.cols());
  for (int k = 0; k < ballots.cols(); ++k) {
    for (int first = 0, end = 0; first < ballots.rows(); first = ++end) {
      while (end < ballots.rows() && ballots(end, k).word == kNoWord) ++end;
      if (end - first < std::min(kShortestPassage, ballots.rows())) continue;
      for (int s = first; s < end; ++s) absent(s, k) = 1;
    }
  }
  return absent;
}

/// For each pair of systems, the share of their words on which they differ.
DoubleMatrix distances(std::span<const Ballots> recordings, int n) {
  DoubleMatrix differing(n, n);
  DoubleMatrix compared(n, n);
  for (const Ballots& ballots : recordings) {
    const BasicMatrix<char> absent = absences(ballots);
    for (int s = 0; s < ballots.rows(); ++s) {
      for (int a = 0; a < n; ++a) {
        for (int b = 0; b < n && absent(s, a) == 0; ++b) {
          if (absent(s, b) != 0) continue;
          const WordId x = ballots(s, a).word;
          const WordId y = ballots(s, b).word;
          differing(a, b) += x != y ? 1 : 0;
          compared(a, b) += x != kNoWord || y != kNoWord ? 1 : 0;
        }
      }
    }
  }
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) {
      if (a == b) continue;
      differing(a, b) =
          (differing(a, b) + kPriorWords * kUsualDistance) / (compared(a, b) + kPriorWords);
    }
  }
  return differing;
}

/// If errors are independent, the distance of two systems is the sum of their error rates, and
/// least squares gives each rate (the "three-cornered hat").
std::vector<double> weights_at(const DoubleMatrix& distance) {
  constexpr double kLowestRate = 0.15;  // Times the usual distance.
  constexpr double kHighestRate = 0.45;
  constexpr double kSharing =
      0.9;  // Below 1, so that copies together weigh a little more than one.
  const int n = distance.rows();
  std::vector<double> pairs;
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < a; ++b) pairs.push_back(distance(a, b));
  }
  std::ranges::sort(pairs);
  const double usual = std::min(pairs[pairs.size() / 2], kUsualDistance);
  const double all_rates = std::accumulate(pairs.begin(), pairs.end(), 0.0) / (n - 1);

  std::vector<double> weights(n);
  for (int a = 0; a < n; ++a) {
    double sum = 0;
    double copies = 0;  // Of system a, itself among them.
    for (const double d : distance.row(a)) {
      sum += d;
      copies += std::pow(std::max(1 - d / usual, 0.0), 2);
    }
    const double rate = std::clamp((sum - all_rates) / (n - 2), kLowestRate * usual, kHighestRate);
    // Of three systems, two that agree may be copies, or simply the good ones.
    weights[a] = std::log((1 - rate) / rate) / (n > 3 ? std::pow(copies, kSharing) : 1);
  }
  return weights;
}

}  // namespace

SystemWeights weights_from_agreement(std::span<const Ballots> recordings, int num_systems) {
  if (num_systems == 1) return {1};
  // Agreement cannot tell two systems apart, and users list the better first.
  if (num_systems == 2) return {1.2F, 0.8F};
  const std::vector<double> found = weights_at(distances(recordings, num_systems));
  const double mean = std::accumulate(found.begin(), found.end(), 0.0) / num_systems;
  SystemWeights weights;
  for (const double weight : found) {
    // Rounded, so that a file of options holds them exactly.
    weights.push_back(static_cast<float>(std::max(std::round(100 * weight / mean), 1.0) / 100));
  }
  return weights;
}

Habits habits_of(std::span<const Ballots> recordings, const SystemWeights& weights) {
  struct Counts {
    double left_out = 0, added = 0, words = 0, confidence = 0;
  };
  const int n = static_cast<int>(weights.size());
  std::vector<Counts> counts(n);
  double num_slots = 0;
  for (const Ballots& ballots : recordings) {
    const Words consensus = first_count(ballots, weights);
    const std::vector<bool> loops = slots_of_loops(ballots);
    const BasicMatrix<char> absent = absences(ballots);
    for (int s = 0; s < ballots.rows(); ++s) {
      if (loops[s]) continue;
      ++num_slots;
      for (int k = 0; k < n; ++k) {
        if (absent(s, k) != 0) continue;
        const bool silent = ballots(s, k).word == kNoWord;
        counts[k].left_out += silent && consensus[s] != kNoWord ? 1 : 0;
        if (silent) continue;
        counts[k].added += consensus[s] == kNoWord ? 1 : 0;
        counts[k].words += 1;
        counts[k].confidence += ballots(s, k).confidence;
      }
    }
  }

  Habits habits;
  const double prior = 10 + 0.003 * num_slots;
  for (const Counts& c : counts) {
    habits.terseness.push_back(
        static_cast<float>(std::log((c.left_out + prior) / (c.added + prior))));
    const double mean = (c.confidence + kPriorWords * kUsualConfidence) / (c.words + kPriorWords);
    habits.confidence.push_back(c.confidence == c.words ? 1 : static_cast<float>(mean));
  }
  const float mean =
      std::inner_product(weights.begin(), weights.end(), habits.terseness.begin(), 0.0F) /
      std::accumulate(weights.begin(), weights.end(), 0.0F);
  for (float& terseness : habits.terseness) terseness = std::clamp(terseness - mean, -1.5F, 1.5F);
  return habits;
}

Words first_count(const Ballots& ballots, const SystemWeights& weights) {
  constexpr float kSilence = 0.6F;  // Systems err together mostly by leaving words out.
  const std::vector<bool> loops = slots_of_loops(ballots);
  const bool alone = std::ranges::count(weights, 0.0F) + 1 == std::ssize(weights);
  Words consensus(ballots.rows());
  for (int s = 0; s < ballots.rows(); ++s) {
    if (loops[s] && !alone) continue;
    float most = 0;
    for (const TimedWord& ballot : ballots.row(s)) {
      if (most > 0 && ballot.word == consensus[s]) continue;
      float votes = 0;
      for (int k = 0; k < ballots.cols(); ++k) {
        votes += ballots(s, k).word == ballot.word ? weights[k] : 0;
      }
      if (ballot.word == kNoWord) votes *= kSilence;
      if (votes <= most) continue;
      most = votes;
      consensus[s] = ballot.word;
    }
  }
  return consensus;
}

Matrix local_shares(const Ballots& ballots, const Words& consensus, const SystemWeights& weights,
                    const Habits& habits) {
  constexpr int kReach = 40;      // Slots on either side.
  constexpr float kDistrust = 3;  // At odds on every word, a system keeps e^-3 of its weight.
  constexpr float kTerseness = 0.6F;
  const int n = ballots.rows();
  Matrix shares(n, ballots.cols());
  std::vector<int> differing(n + 1);  // Running sums over the slots.
  std::vector<int> compared(n + 1);
  for (int k = 0; k < ballots.cols(); ++k) {
    for (int s = 0; s < n; ++s) {
      const WordId word = ballots(s, k).word;
      differing[s + 1] = differing[s] + (word != consensus[s] ? 1 : 0);
      compared[s + 1] = compared[s] + (word != kNoWord || consensus[s] != kNoWord ? 1 : 0);
    }
    const float silence = std::exp(-kTerseness * habits.terseness[k]);
    for (int s = 0; s < n; ++s) {
      const auto around = [&](const std::vector<int>& sums) {
        return static_cast<float>(sums[std::min(s + kReach + 1, n)] - sums[s + 1] + sums[s] -
                                  sums[std::max(s - kReach, 0)]);
      };
      const float rate = around(differing) / (around(compared) + 5);
      shares(s, k) =
          weights[k] * std::exp(-kDistrust * rate) * (ballots(s, k).word == kNoWord ? silence : 1);
    }
  }
  for (int s = 0; s < n; ++s) {
    const float sum = std::accumulate(shares.row(s).begin(), shares.row(s).end(), 0.0F);
    for (float& share : shares.row(s)) share /= sum;
  }
  return shares;
}

}  // namespace quorum
