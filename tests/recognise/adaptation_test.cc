#include "recognise/adaptation.h"

#include "support/files.h"
#include "support/models.h"
#include "transform/fmllr.h"

namespace quorum::test {
namespace {

// If every frame is y = a·x + b, with x from the target, the best transform takes y back to x.
TEST(ExpectedFmllrStats, TheirOptimumUndoesADistortionOfTheModel) {
  Random random(1);
  const GmmModel target = small_system(random).model;
  const auto scale = [](int i) { return 0.5 + 0.4 * i; };
  const auto shift = [](int i) { return 1.0 - i; };
  GmmModel source = target;
  for (Gmm& gmm : source.pdfs) {
    DoubleMatrix means = gmm.means(), variances = gmm.variances();
    for (int m = 0; m < gmm.size(); ++m) {
      for (int i = 0; i < gmm.dim(); ++i) {
        means(m, i) = scale(i) * means(m, i) + shift(i);
        variances(m, i) *= scale(i) * scale(i);
      }
    }
    gmm = Gmm::from_moments(std::vector<double>(gmm.weights.begin(), gmm.weights.end()), means,
                            variances);
  }
  const PdfMoments pdfs(source, std::array{PhoneId{1}});
  const RowObjective stats = expected_fmllr_stats(source, target, pdfs.weights);
  EXPECT_NEAR(stats.count, 1, 1e-5);

  const DoubleMatrix best = estimate_fmllr(stats, {.min_count = 0, .num_iters = 500})->transform;
  for (int i = 0; i < target.dim(); ++i) {
    for (int j = 0; j < target.dim(); ++j) EXPECT_NEAR(best(i, j), i == j ? 1 / scale(i) : 0, 1e-3);
    EXPECT_NEAR(best(i, target.dim()), -shift(i) / scale(i), 1e-3);
  }
}

}  // namespace
}  // namespace quorum::test
