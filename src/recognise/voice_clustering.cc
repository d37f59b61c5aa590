#include "recognise/voice_clustering.h"

#include <algorithm>
#include <numeric>
#include <queue>
#include <tuple>

namespace quorum {
namespace {

struct Merger {
  float score;
  int first, second;
  int time;  ///< The number of merges before it was scored.

  bool operator<(const Merger& other) const {
    return std::tie(score, other.first, other.second) < std::tie(other.score, first, second);
  }
};

}  // namespace

std::vector<int> cluster_prints(std::vector<VoicePrint> prints, const ClusteringLimits& limits) {
  const int size = static_cast<int>(prints.size());
  std::vector<int> parents(size), changed_at(size);
  std::iota(parents.begin(), parents.end(), 0);
  std::priority_queue<Merger> mergers;
  int time = 0;
  const auto propose = [&](int first, int second) {
    if (second < limits.num_fixed || parents[first] != first || parents[second] != second) return;
    const double a = prints[first].weight(), b = prints[second].weight();
    constexpr double kLeastWeight = 1e-3;
    const double score = same_voice_score(prints[first], prints[second]) /
                         std::max(a * b / (a + b + kLeastWeight), kLeastWeight);
    if (score >= limits.threshold || limits.most_clusters > 0) {
      mergers.push({static_cast<float>(score), first, second, time});
    }
  };
  for (int second = 0; second < size; ++second) {
    for (int first = 0; first < second; ++first) propose(first, second);
  }

  while (!mergers.empty()) {
    const auto [score, first, second, scored_at] = mergers.top();
    mergers.pop();
    if (scored_at < std::max(changed_at[first], changed_at[second])) continue;
    if (score < limits.threshold &&
        (limits.most_clusters == 0 || size - time <= limits.most_clusters))
      break;
    prints[first].add(prints[second]);
    parents[second] = first;
    changed_at[first] = changed_at[second] = ++time;
    for (int other = 0; other < size; ++other) {
      if (other != first) propose(std::min(first, other), std::max(first, other));
    }
  }

  std::vector<int> clusters(size);
  for (int i = 0, count = 0; i < size; ++i) {
    clusters[i] = parents[i] == i ? count++ : clusters[parents[i]];
  }
  return clusters;
}

std::vector<int> best_labelling(const DoubleMatrix& scores, std::span<const double> change_costs) {
  DoubleMatrix totals = scores;
  const auto best_of = [&](int r) {
    return static_cast<int>(std::ranges::max_element(totals.row(r)) - totals.row(r).begin());
  };
  for (int r = 1; r < scores.rows(); ++r) {
    const double changing = totals(r - 1, best_of(r - 1)) - change_costs[r];
    for (int c = 0; c < scores.cols(); ++c) totals(r, c) += std::max(totals(r - 1, c), changing);
  }
  std::vector<int> labels(scores.rows());
  for (int r = scores.rows() - 1; r >= 0; --r) {
    labels[r] = best_of(r);
    if (r + 1 < scores.rows() &&
        totals(r, labels[r + 1]) >= totals(r, labels[r]) - change_costs[r + 1]) {
      labels[r] = labels[r + 1];
    }
  }
  return labels;
}

}  // namespace quorum
