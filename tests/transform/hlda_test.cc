#include "transform/hlda.h"

#include "synthetic.h"

namespace quorum::test {
namespace {

HldaStats hlda_stats_of(const GmmModel& model, const DoubleMatrix& full, const Drawn& drawn) {
  const DrawnTables tables(drawn);
  OccupationTable occupations = tables.occupations(model);
  Batch batch;
  return accumulate_hlda(batch, model, full, tables.features(), occupations);
}

/// Of the unprojected frames, up to a constant, with the best Gaussian in the dropped dimensions.
double plain_hlda_likelihood(const GmmModel& model, const DoubleMatrix& full, const Drawn& drawn) {
  const Matrix y(product(drawn.frames, transposed(full)));
  const double count = y.rows();
  double total = count * log_determinant(full);
  for (int t = 0; t < y.rows(); ++t) {
    total += model.pdfs[drawn.pdfs[t]].log_likelihood(y.row(t).first(model.dim()));
  }
  for (int i = model.dim(); i < y.cols(); ++i) {
    double mean = 0, square = 0;
    for (int t = 0; t < y.rows(); ++t) {
      mean += y(t, i) / count;
      square += y(t, i) * y(t, i) / count;
    }
    total -= count / 2 * std::log(square - mean * mean);
  }
  return total;
}

TEST(Hlda, RaisesTheLikelihoodByAtLeastItsGainInEachIteration) {
  Random random(1);
  HldaEstimate hlda{one_state_model(8, 2, 3, random), DoubleMatrix::identity(5, 5)};
  Drawn drawn(hlda.model, 2000, 5, random);
  drawn.hide_behind(near_identity(5, 6, 0.2, random));
  for (int iteration = 0; iteration < 4; ++iteration) {
    const double before = plain_hlda_likelihood(hlda.model, hlda.full, drawn);
    hlda = estimate_hlda(hlda_stats_of(hlda.model, hlda.full, drawn), hlda.model, hlda.full);
    EXPECT_GT(hlda.gain, 0);
    EXPECT_GT(plain_hlda_likelihood(hlda.model, hlda.full, drawn) - before, hlda.gain - 0.01);
  }
}

TEST(Hlda, FindsAPlantedProjectionAndTheMeansUnderIt) {
  Random random(2);
  const GmmModel model = one_state_model(20, 1, 3, random);
  const DoubleMatrix planted = near_identity(5, 5, 0.2, random);
  Drawn drawn(model, 30000, 5, random);
  drawn.hide_behind(planted);
  const HldaEstimate hlda = estimate_hlda(hlda_stats_of(model, {}, drawn), model, {});
  const DoubleMatrix kept_rows(3, 5, {planted.data(), planted.data() + 15});
  EXPECT_LT(largest_difference(hlda.projection, kept_rows), 0.04);
  EXPECT_LT(largest_difference(hlda.model.pdfs[7].means(), model.pdfs[7].means()), 0.2);
}

TEST(Hlda, MovesAGaussianWithoutDataAlongWithTheFeatures) {
  Random random(3);
  const GmmModel model = one_state_model(6, 1, 3, random);
  GmmModel seen = model;
  seen.pdfs.pop_back();
  Drawn drawn(seen, 1000, 3, random);
  drawn.hide_behind(near_identity(3, 3, 0.2, random));
  const HldaEstimate hlda = estimate_hlda(hlda_stats_of(model, {}, drawn), model, {});
  EXPECT_LT(largest_difference(hlda.model.pdfs[5].means(),
                               product(model.pdfs[5].means(), transposed(hlda.full))),
            1e-4);
}

TEST(Hlda, RefusesWhatDoesNotFit) {
  Random random(4);
  const GmmModel model = one_state_model(4, 1, 3, random);
  Drawn drawn(model, 500, 5, random);
  const auto stats = parse<HldaStats>(serialise(hlda_stats_of(model, {}, drawn)));
  EXPECT_THAT([&] { estimate_hlda(stats, one_state_model(4, 2, 3, random), {}); },
              FailsWith("4 Gaussians"));
  EXPECT_THAT([&] { estimate_hlda(stats, model, DoubleMatrix::identity(3, 5)); },
              FailsWith("5 by 5"));
  EXPECT_THAT([&] { hlda_stats_of(model, DoubleMatrix::identity(3, 4), drawn); },
              FailsWith("do not suit"));
  for (int t = 0; t < 500; ++t) drawn.frames(t, 4) = 3.3;
  EXPECT_THAT([&] { estimate_hlda(hlda_stats_of(model, {}, drawn), model, {}); },
              FailsWith("singular"));
}

}  // namespace
}  // namespace quorum::test
