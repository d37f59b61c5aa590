#include "combine/learning/fit_vote.h"

#include <cmath>
#include <optional>

#include "base/linalg.h"

namespace quorum {
namespace {

/// Sets the probabilities of the contest's candidates, and returns minus the log of the right
/// one's.
double contest_loss(const Contest& contest, const std::vector<float>& coefficients,
                    std::vector<double>& probabilities) {
  probabilities.resize(contest.size);
  for (int c = 0; c < contest.size; ++c) {
    probabilities[c] = candidate_score((*contest.features)[contest.first + c], coefficients);
  }
  const double highest = std::ranges::max(probabilities);
  const double right = probabilities[contest.right - contest.first] - highest;
  double sum = 0;
  for (double& p : probabilities) sum += p = std::exp(p - highest);
  for (double& p : probabilities) p /= sum;
  return std::log(sum) - right;
}

struct VoteObjective {
  std::span<const Contest> contests;
  const std::vector<float>& prior;
  double stiffness;

  double loss(const std::vector<float>& coefficients) const {
    double sum = 0;
    std::vector<double> probabilities;
    for (const Contest& contest : contests)
      sum += contest_loss(contest, coefficients, probabilities);
    for (std::size_t f = 0; f < prior.size(); ++f) {
      sum += stiffness / 2 * std::pow(coefficients[f] - prior[f], 2);
    }
    return sum;
  }

  /// With m the mean of a contest's features x under the probabilities p, the contest adds
  /// m - x(right) to the gradient, and the sum of p (x - m)(x - m)' to the Hessian.
  std::vector<double> newton_step(const std::vector<float>& coefficients) const {
    constexpr int kRowsAtOnce = 1024;
    const int size = static_cast<int>(prior.size());
    std::vector<double> gradient(size);
    DoubleMatrix hessian(size, size);
    for (int f = 0; f < size; ++f) {
      gradient[f] = stiffness * (coefficients[f] - prior[f]);
      hessian(f, f) = stiffness;
    }
    std::vector<double> probabilities;
    std::vector<double> mean(size);
    std::vector<double> rows;  // sqrt(p) (x - m), until there are enough for one product.
    for (const Contest& contest : contests) {
      contest_loss(contest, coefficients, probabilities);
      const auto x = [&](int c) { return (*contest.features)[contest.first + c]; };
      std::ranges::fill(mean, 0);
      for (int c = 0; c < contest.size; ++c) {
        for (const auto [f, value] : x(c)) mean[f] += probabilities[c] * value;
      }
      for (int f = 0; f < size; ++f) gradient[f] += mean[f];
      for (const auto [f, value] : (*contest.features)[contest.right]) gradient[f] -= value;
      for (int c = 0; c < contest.size; ++c) {
        const double root = std::sqrt(probabilities[c]);
        rows.resize(rows.size() + size);
        const std::span<double> row = std::span(rows).last(size);
        for (int f = 0; f < size; ++f) row[f] = -root * mean[f];
        for (const auto [f, value] : x(c)) row[f] += root * value;
      }
      const int num_rows = static_cast<int>(rows.size() / size);
      if (num_rows < kRowsAtOnce && &contest != &contests.back()) continue;
      const Operand<double> block(rows.data(), num_rows, size, size);
      add_product(hessian, transposed(block), block);
      rows.clear();
    }
    const std::optional<DoubleMatrix> inverted = inverse(hessian);
    QUORUM_ASSERT(inverted.has_value());
    std::vector<double> step(size);
    for (int f = 0; f < size; ++f) {
      for (int g = 0; g < size; ++g) step[f] -= (*inverted)(f, g) * gradient[g];
    }
    return step;
  }
};

}  // namespace

std::vector<float> fit_vote(std::span<const Contest> contests, const std::vector<float>& prior,
                            double stiffness) {
  const VoteObjective objective{contests, prior, stiffness};
  std::vector<float> best = prior;
  double loss = objective.loss(best);
  for (double gain = loss; gain > 1e-4 * loss;) {
    const std::vector<double> step = objective.newton_step(best);
    gain = 0;
    for (double size = 1; size > 1e-3 && gain <= 0; size /= 2) {
      std::vector<float> tried = best;
      for (std::size_t f = 0; f < step.size(); ++f) tried[f] += static_cast<float>(size * step[f]);
      gain = loss - objective.loss(tried);
      if (gain <= 0) continue;
      best = std::move(tried);
      loss -= gain;
    }
  }
  return best;
}

}  // namespace quorum
