#include "gmm/scorer.h"

#include <numbers>

#include "base/log_math.h"
#include "base/simd.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

double textbook_log_likelihood(const Gmm& gmm, std::span<const float> x) {
  const DoubleMatrix means = gmm.means(), variances = gmm.variances();
  double total = kLogZero;
  for (int g = 0; g < gmm.size(); ++g) {
    double sum = std::log(gmm.weights[g]);
    for (int d = 0; d < gmm.dim(); ++d) {
      sum -= (std::pow(x[d] - means(g, d), 2) / variances(g, d) +
              std::log(2 * std::numbers::pi * variances(g, d))) /
             2;
    }
    total = log_add(total, sum);
  }
  return total;
}

std::vector<PdfId> every_pdf(const Scorer& scorer) {
  std::vector<PdfId> pdfs(scorer.num_pdfs());
  for (int pdf = 0; pdf < scorer.num_pdfs(); ++pdf) pdfs[pdf] = PdfId{pdf};
  return pdfs;
}

TEST(GmmScorer, EqualsTheTextbookFormulaInEveryInstructionSet) {
  Random random(1);
  const GmmModel model = small_system(random, 5, 7, 30).model;
  const PackedGmms gmms(model);
  const Matrix features = random_features(kBlockFrames + 3, 7, random);
  for (const auto target : supported_instruction_sets()) {
    instruction_set() = target;
    GmmScorer scorer(gmms, features);
    std::vector<BlockScores> scores(scorer.num_pdfs());
    for (int t = 0; t < features.rows(); ++t) {
      scorer.score(t / kBlockFrames, every_pdf(scorer), scores);
      for (int pdf = 0; pdf < scorer.num_pdfs(); ++pdf) {
        ASSERT_NEAR(scores[pdf][t % kBlockFrames],
                    textbook_log_likelihood(model.pdfs[pdf], features.row(t)), 1e-4)
            << static_cast<int>(target);
      }
    }
  }
  instruction_set() = supported_instruction_sets().back();
}

TEST(GmmScorer, AScoreDoesNotDependOnItsCompany) {
  Random random(2);
  const PackedGmms gmms(small_system(random, 5, 4, 9).model);
  const Matrix features = random_features(5, 4, random);
  GmmScorer scorer(gmms, features);
  std::vector<BlockScores> together(scorer.num_pdfs()), alone(scorer.num_pdfs());
  scorer.score(0, every_pdf(scorer), together);
  for (const PdfId pdf : every_pdf(scorer)) scorer.score(0, {&pdf, 1}, alone);
  EXPECT_TRUE(together == alone);
  EXPECT_THAT([&] { GmmScorer(gmms, Matrix(1, 5)).num_frames(); }, FailsWith("5 dimensions"));
}

}  // namespace
}  // namespace quorum::test
