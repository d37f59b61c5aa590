#include "gmm/divergence.h"

#include <gtest/gtest.h>

#include "support/models.h"

namespace quorum::test {
namespace {

double gaussian_divergence(const Gmm& p, const Gmm& q) {
  double sum = 0;
  for (int d = 0; d < p.dim(); ++d) {
    const double ratio = p.variances()(0, d) / q.variances()(0, d);
    const double shift = p.means()(0, d) - q.means()(0, d);
    sum += (ratio - std::log(ratio) - 1 + shift * shift / q.variances()(0, d)) / 2;
  }
  return sum;
}

/// The mean of log p - log q for each q, over points drawn from p.
std::vector<double> sampled_divergences(const Gmm& p, const std::vector<Gmm>& others,
                                        Random& random) {
  constexpr int kPointsEach = 4000;
  const DoubleMatrix means = p.means();
  const DoubleMatrix variances = p.variances();
  std::vector<double> sums(others.size());
  std::vector<float> x(p.dim());
  for (int i = 0; i < kPointsEach * p.size(); ++i) {
    const int m = i % p.size();
    for (int d = 0; d < p.dim(); ++d) {
      x[d] = static_cast<float>(means(m, d) + std::sqrt(variances(m, d)) * random.normal());
    }
    const double own = p.log_likelihood(x);
    for (std::size_t q = 0; q < others.size(); ++q) {
      sums[q] += p.weights[m] * (own - others[q].log_likelihood(x)) / kPointsEach;
    }
  }
  return sums;
}

double plain_unscented_divergence(const Gmm& p, const Gmm& q) {
  const Matrix means(p.means());
  const DoubleMatrix variances = p.variances();
  double sum = 0;
  for (int m = 0; m < p.size(); ++m) {
    for (int point = 0; point < 2 * p.dim(); ++point) {
      const int k = point / 2;
      std::vector<float> x(means.row(m).begin(), means.row(m).end());
      x[k] += static_cast<float>((point % 2 == 0 ? 1 : -1) * std::sqrt(p.dim() * variances(m, k)));
      sum += p.weights[m] * (p.log_likelihood(x) - q.log_likelihood(x));
    }
  }
  return sum / (2 * p.dim());
}

TEST(Divergence, EqualsTheClosedFormForSingleGaussians) {
  for (const int dim : {1, 5, 39}) {
    Random random(dim);
    const GmmModel model = small_system(random, 2, dim, 1).model;
    const Matrix table = pdf_divergences(model);
    for (int p = 0; p < model.num_pdfs(); ++p) {
      EXPECT_EQ(table(p, p), 0);
      for (int q = 0; q < model.num_pdfs(); ++q) {
        EXPECT_NEAR(table(p, q), gaussian_divergence(model.pdfs[p], model.pdfs[q]), 1e-4);
      }
    }
  }
}

// The transform itself errs where the Gaussians of a mixture overlap, as these do.
TEST(Divergence, IsCloseToMonteCarloForMixtures) {
  Random random(1);
  GmmModel model = small_system(random, 2, 13).model;
  for (Gmm& gmm : model.pdfs) gmm = random_gmm(3, model.dim(), random);
  const Matrix table = pdf_divergences(model);
  double total_error = 0, total = 0;
  for (int p = 0; p < model.num_pdfs(); ++p) {
    const std::vector<double> sampled = sampled_divergences(model.pdfs[p], model.pdfs, random);
    for (int q = 0; q < model.num_pdfs(); ++q) {
      EXPECT_NEAR(table(p, q), plain_unscented_divergence(model.pdfs[p], model.pdfs[q]), 1e-4);
      EXPECT_NEAR(table(p, q), sampled[q], 0.25 * sampled[q]);
      total_error += std::abs(table(p, q) - sampled[q]);
      total += sampled[q];
    }
  }
  EXPECT_LT(total_error / total, 0.06);
  EXPECT_EQ(pdf_divergences(model, 3), table);
}

}  // namespace
}  // namespace quorum::test
