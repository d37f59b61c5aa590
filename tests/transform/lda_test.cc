#include "transform/lda.h"

#include "synthetic.h"

namespace quorum::test {
namespace {

class Lda : public testing::Test {
 protected:
  Lda() { drawn_.hide_behind(near_identity(6, 7, 0.3, random_)); }

  LdaStats stats() const {
    const DrawnTables tables(drawn_);
    OccupationTable occupations = tables.occupations(model_);
    Batch batch;
    return accumulate_lda(batch, model_.num_pdfs(), tables.features(), occupations);
  }

  /// The covariance of the transformed frames about the means of their classes, or about one mean.
  DoubleMatrix covariance(const DoubleMatrix& transform, bool within) const {
    DoubleMatrix y = product(drawn_.frames, transposed(transform)), means(10, y.cols());
    const double count = within ? y.rows() / 10.0 : y.rows();
    for (int i = 0; i < y.cols(); ++i) {
      for (int t = 0; t < y.rows(); ++t) means(within ? drawn_.pdfs[t] : 0, i) += y(t, i) / count;
      for (int t = 0; t < y.rows(); ++t) y(t, i) -= means(within ? drawn_.pdfs[t] : 0, i);
    }
    DoubleMatrix result(y.cols(), y.cols());
    add_product(result, transposed(y), y, 1.0 / y.rows());
    return result;
  }

  Random random_{1};
  GmmModel model_ = one_state_model(10, 1, 3, random_);
  Drawn drawn_{model_, 3000, 6, random_};
};

TEST_F(Lda, WhitensWithinClassesAndFindsTheDirectionsThatSeparateThem) {
  const LdaEstimate lda = estimate_lda(stats(), {.dim = 3});
  DoubleMatrix total = DoubleMatrix::identity(6, 6);
  EXPECT_LT(largest_difference(covariance(lda.full, true), total), 1e-3);
  for (int i = 0; i < 6; ++i) total(i, i) += lda.between_variances[i];
  EXPECT_LT(largest_difference(covariance(lda.full, false), total), 1e-3);
  EXPECT_TRUE(std::ranges::is_sorted(lda.between_variances, std::greater()));
  EXPECT_GT(lda.between_variances[2], 0.5);
  EXPECT_LT(lda.between_variances[3], 0.02);
  EXPECT_THAT(lda.projection.values(), testing::ElementsAreArray(lda.full.data(), 18));
}

TEST_F(Lda, CanRemoveTheMeanAndShrinkTheVarianceWithinClasses) {
  const DoubleMatrix affine = estimate_lda(stats(), {.dim = 1, .remove_offset = true}).projection;
  double mean = affine(0, 6);
  for (int i = 0; i < 3000 * 6; ++i) mean += affine(0, i % 6) * drawn_.frames.values()[i] / 3000;
  EXPECT_NEAR(mean, 0, 1e-5);

  const LdaEstimate lda = estimate_lda(stats(), {.dim = 1, .within_class_factor = 0.25F});
  EXPECT_NEAR(covariance(lda.projection, false)(0, 0), 0.25 + lda.between_variances[0], 1e-3);
}

TEST_F(Lda, StatisticsSurviveBothFormats) {
  const LdaStats original = stats();
  for (const Format format : {Format::kText, Format::kBinary}) {
    const auto copy = parse<LdaStats>(serialise(original, format));
    EXPECT_EQ(copy.counts, original.counts);
    EXPECT_LT(largest_difference(copy.sums, original.sums), 1e-2);
    EXPECT_LT(largest_difference(copy.scatter, original.scatter), 0.1);
  }
}

TEST_F(Lda, RefusesStatisticsBeyondSinglePrecision) {
  const auto read = [](std::string_view count, std::string_view sum, std::string_view scatter) {
    return parse<LdaStats>(
        fmt::format("<LDAACCS> <VECSIZE> 1 <NUMCLASSES> 1 <ZERO_ACCS> [ {} ] <FIRST_ACCS> [ {} ] "
                    "<SECOND_ACCS> [ {} ] </LDAACCS>",
                    count, sum, scatter));
  };
  EXPECT_EQ(read("2", "4", "1").scatter(0, 0), 9);
  EXPECT_THAT([&] { read("1e50", "4", "1"); }, FailsWith("not finite"));
  EXPECT_THAT([&] { read("2", "1e50", "1"); }, FailsWith("not finite"));
  EXPECT_THAT([&] { read("2", "4", "1e50"); }, FailsWith("not finite"));
  EXPECT_THAT([&] { read("1e-30", "1e10", "1"); }, FailsWith("not finite"));
}

TEST_F(Lda, IsNotMisledByAConstantFeature) {
  for (const double constant : {0.0, 0.3, 77.7}) {
    for (int t = 0; t < 3000; ++t) drawn_.frames(t, 5) = constant;
    const LdaEstimate lda = estimate_lda(stats(), {.dim = 3});
    EXPECT_LT(largest_difference(covariance(lda.projection, true), DoubleMatrix::identity(3, 3)),
              1e-2)
        << constant;
  }
}

TEST_F(Lda, StopsForTooManyDimensionsOrTooFewFrames) {
  EXPECT_THAT([&] { estimate_lda(stats(), {.dim = 7}); }, FailsWith("--dim=7"));
  drawn_ = Drawn(model_, 10, 8, random_);
  EXPECT_THAT([&] { estimate_lda(stats(), {.dim = 3}); }, FailsWith("too few"));
}

}  // namespace
}  // namespace quorum::test
