#include "gmm/moments.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

namespace quorum {

void add_frame(std::span<double> moments, std::span<const float> frame) {
  const std::size_t dim = frame.size();
  moments[0] += 1;
  for (std::size_t d = 0; d < dim; ++d) {
    const double value = frame[d];
    moments[1 + d] += value;
    moments[1 + dim + d] += value * value;
  }
}

double own_log_likelihood(MomentsView moments, double variance_floor) {
  const double count = moments[0];
  if (count < 1e-6) return 0;  // A difference of equal counts need not be exactly zero.
  const std::size_t dim = moments.size() / 2;
  const double per_frame = 1 / count;
  double cost = 0;  // Σ_d log(floored variance) + variance / floored variance.
  double product = 1;
  for (std::size_t d = 0; d < dim; ++d) {
    const double mean = moments[1 + d] * per_frame;
    const double variance = moments[1 + dim + d] * per_frame - mean * mean;
    cost += variance < variance_floor ? variance / variance_floor : 1;
    product *= std::max(variance, variance_floor);
    if (product > 1e200 || product < 1e-200) cost += std::log(std::exchange(product, 1));
  }
  return -count * (cost + std::log(product)) / 2;
}

Gmm mixture_of(std::span<const Moments> parts, double variance_floor) {
  const int size = static_cast<int>(parts.size());
  const int dim = static_cast<int>(parts[0].size() / 2);
  double total = 0;
  for (const Moments& part : parts) total += part[0];
  std::vector<double> weights(size);
  DoubleMatrix means(size, dim);
  DoubleMatrix variances(size, dim);
  for (int g = 0; g < size; ++g) {
    const double count = parts[g][0];
    weights[g] = count / total;
    for (int d = 0; d < dim; ++d) {
      const double mean = means(g, d) = parts[g][1 + d] / count;
      variances(g, d) = std::max(parts[g][1 + dim + d] / count - mean * mean, variance_floor);
    }
  }
  return Gmm::from_moments(weights, means, variances);
}

std::vector<int> merge_closest(std::vector<Moments>& clusters, double variance_floor,
                               double most_loss, int least_left) {
  // A merged pair becomes a new cluster at the end, so a queued pair is stale only if one is gone.
  const int size = static_cast<int>(clusters.size());
  std::vector<int> merged_into;  // A cluster's own index while it lasts.
  std::vector<double> scores;
  using Pair = std::tuple<double, int, int>;
  std::priority_queue<Pair, std::vector<Pair>, std::greater<>> pairs;
  Moments both;
  const auto enter = [&](int newest) {
    merged_into.push_back(newest);
    scores.push_back(own_log_likelihood(clusters[newest], variance_floor));
    for (int other = 0; other < newest; ++other) {
      if (merged_into[other] != other) continue;
      pool(both = clusters[newest], clusters[other]);
      const double loss = scores[newest] + scores[other] - own_log_likelihood(both, variance_floor);
      if (loss < most_loss) pairs.emplace(loss, other, newest);
    }
  };
  for (int i = 0; i < size; ++i) enter(i);
  for (int left = size; left > least_left && !pairs.empty();) {
    const auto [loss, a, b] = pairs.top();
    pairs.pop();
    if (merged_into[a] != a || merged_into[b] != b) continue;
    pool(both = clusters[a], clusters[b]);
    merged_into[a] = merged_into[b] = static_cast<int>(clusters.size());
    clusters.push_back(both);
    enter(merged_into[a]);
    --left;
  }

  std::vector<Moments> remaining;
  std::vector<int> new_index(clusters.size(), -1);
  std::vector<int> places(size);
  for (int i = 0; i < size; ++i) {
    int last = i;
    while (merged_into[last] != last) last = merged_into[last];
    if (new_index[last] < 0) {
      new_index[last] = static_cast<int>(remaining.size());
      remaining.push_back(std::move(clusters[last]));
    }
    places[i] = new_index[last];
  }
  clusters = std::move(remaining);
  return places;
}

}  // namespace quorum
