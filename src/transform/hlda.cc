#include "transform/hlda.h"

#include "base/linalg.h"
#include "transform/means.h"
#include "transform/symmetric.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

constexpr int kHldaVersion = 1;
constexpr int kHldaSweeps = 100;
/// A Gaussian's old mean counts as this many frames, so that one without data keeps its place.
constexpr double kOldMeanFrames = 0.01;

struct HldaPart {
  std::string key;
  Matrix features;
  Occupations occupations;
  DoubleMatrix scatters;
};

DoubleMatrix hlda_scatters(const GmmModel& model, const Matrix& features,
                           const Occupations& occupations) {
  const int dim = model.dim();
  Matrix weights(features.rows(), dim + 1);
  for (const auto& [frame, pdf, weight, m] : occupations) {
    add_scaled(weights.row(frame), model.pdf(pdf).inv_vars.row(m), weight);
    weights(frame, dim) += weight;
  }
  return weighted_outer_products(weights, features);
}

/// Takes sum·sumᵀ / count from a packed scatter, times `scale`, which centres it on that mean.
void centre_scatter(std::span<double> packed, std::span<const double> sum, double count,
                    double scale) {
  for (int j = 0; j < std::ssize(sum); ++j) {
    add_scaled(packed.subspan(packed_size(j)), sum.first(j + 1), -scale * sum[j] / count);
  }
}

/// The means that suit any transform best are the transformed means of the data. So G_i is the
/// scatter about those means, over the variance in dimension i.
RowObjective hlda_objective(const HldaStats& stats, const GmmModel& model,
                            const DoubleMatrix& full) {
  const int dim = stats.feature_dim(), kept = stats.model_dim();
  RowObjective objective = RowObjective::zero(dim, dim);
  std::ranges::copy(leading_rows(stats.scatters, kept).values(), objective.quadratic.data());
  std::vector<double> total_sum(dim);
  int g = 0;
  for (const Gmm& gmm : model.pdfs) {
    for (int m = 0; m < gmm.size(); ++m, ++g) {
      if (stats.counts[g] <= 0) continue;
      objective.count += stats.counts[g];
      add_scaled(std::span(total_sum), stats.sums.row(g));
      for (int i = 0; i < kept; ++i) {
        centre_scatter(objective.quadratic.row(i), stats.sums.row(g), stats.counts[g],
                       gmm.inv_vars(m, i));
      }
    }
  }
  if (objective.count < 2 * dim) {
    fail("{:.0f} frames are too few for HLDA in {} dimensions", objective.count, dim);
  }

  std::vector<double> scatter(stats.scatters.row(kept).begin(), stats.scatters.row(kept).end());
  centre_scatter(scatter, total_sum, objective.count, 1);
  const DoubleMatrix spread = product(full, unpack_symmetric(scatter, dim));
  for (int i = kept; i < dim; ++i) {
    const double variance = inner_product(spread.row(i), full.row(i)) / objective.count;
    add_scaled(objective.quadratic.row(i), scatter, 1 / variance);
  }
  return objective;
}

/// The model's means, completed by the global mean and taken back to the unprojected space.
DoubleMatrix unprojected_means(const Gmm& gmm, std::span<const double> transformed_global_mean,
                               const DoubleMatrix& inverse_full) {
  const DoubleMatrix means = gmm.means();
  DoubleMatrix completed(gmm.size(), inverse_full.cols());
  for (int m = 0; m < gmm.size(); ++m) {
    std::ranges::copy(transformed_global_mean, completed.row(m).begin());
    std::ranges::copy(means.row(m), completed.row(m).begin());
  }
  return product(completed, transposed(inverse_full));
}

}  // namespace

bool HldaStats::same_shape(const HldaStats& other) const {
  return counts.size() == other.counts.size() && model_dim() == other.model_dim() &&
         feature_dim() == other.feature_dim();
}

void HldaStats::add(const HldaStats& other) {
  add_scaled(std::span(counts), other.counts);
  add_scaled(sums.values(), other.sums.values());
  add_scaled(scatters.values(), other.scatters.values());
}

HldaStats HldaStats::read(Reader& reader) {
  reader.expect("<QuorumHldaStats>");
  if (const int version = reader.count(); version != kHldaVersion) {
    reader.reject("these statistics have version {}, and this program reads {}", version,
                  kHldaVersion);
  }
  HldaStats stats;
  reader.expect("<Counts>");
  stats.counts = reader.vector<double>();
  reader.expect("<Sums>");
  stats.sums = reader.matrix<double>();
  reader.expect("<Scatters>");
  stats.scatters = reader.matrix<double>();
  reader.expect("</QuorumHldaStats>");
  if (stats.sums.rows() != std::ssize(stats.counts) || stats.feature_dim() > kMostTransformDims ||
      stats.scatters.cols() != packed_size(stats.feature_dim()) || stats.model_dim() < 1 ||
      stats.model_dim() > stats.feature_dim()) {
    reader.reject("the parts of the statistics do not agree in size");
  }
  if (!all_finite(stats.counts) || !all_finite(stats.sums.values()) ||
      !all_finite(stats.scatters.values())) {
    reader.reject("the statistics are not finite");
  }
  return stats;
}

void HldaStats::write(Writer& writer) const {
  writer.token("<QuorumHldaStats>");
  writer.number(kHldaVersion);
  writer.token("<Counts>");
  writer.vector(counts);
  writer.token("<Sums>");
  writer.matrix(sums);
  writer.token("<Scatters>");
  writer.matrix(scatters);
  writer.token("</QuorumHldaStats>");
  writer.newline();
}

HldaStats accumulate_hlda(Batch& batch, const GmmModel& model, const DoubleMatrix& transform,
                          const std::string& features, OccupationTable& occupations) {
  const int kept = model.dim();
  if (!transform.empty() && transform.rows() < kept) {
    fail("the transform has {} rows, but the model has {} dimensions", transform.rows(), kept);
  }
  const Matrix given(transform.empty() ? transform : leading_rows(transform, kept));
  const auto work = [&](const std::string& key, Matrix frames) {
    check_features(frames, frames.rows(), frames.cols());
    if (frames.cols() < kept || frames.cols() > kMostTransformDims ||
        (!given.empty() && given.cols() != frames.cols())) {
      fail("features of {} dimensions do not suit the transform and a model of {}", frames.cols(),
           kept);
    }
    const Matrix projection = given.empty() ? Matrix::identity(kept, frames.cols()) : given;
    Occupations shares =
        occupations.take_gaussians(key, product(frames, transposed(projection)), model);
    DoubleMatrix scatters = hlda_scatters(model, frames, shares);
    return HldaPart{key, std::move(frames), std::move(shares), std::move(scatters)};
  };

  std::vector<int> first_gaussian{0};
  for (const Gmm& gmm : model.pdfs) first_gaussian.push_back(first_gaussian.back() + gmm.size());
  HldaStats stats;
  occupations.run(batch, features, work, [&](const HldaPart& part) {
    const int dim = part.features.cols(), num_gaussians = first_gaussian.back();
    if (stats.counts.empty()) {
      stats = {std::vector<double>(num_gaussians), DoubleMatrix(num_gaussians, dim),
               DoubleMatrix(kept + 1, packed_size(dim))};
    }
    if (dim != stats.feature_dim()) {
      fail("{}: {} has {} dimensions, but earlier utterances have {}", features, part.key, dim,
           stats.feature_dim());
    }
    for (const auto& [frame, pdf, weight, m] : part.occupations) {
      const int g = first_gaussian[to_int(pdf)] + m;
      stats.counts[g] += weight;
      add_scaled(stats.sums.row(g), part.features.row(frame), weight);
    }
    add_scaled(stats.scatters.values(), part.scatters.values());
  });
  if (stats.counts.empty()) fail("{}: there are no utterances", features);
  return stats;
}

HldaEstimate estimate_hlda(const HldaStats& stats, const GmmModel& model, DoubleMatrix full) {
  const int dim = stats.feature_dim();
  if (full.empty()) full = DoubleMatrix::identity(dim, dim);
  if (stats.model_dim() != model.dim() || stats.sums.rows() != model.num_gaussians()) {
    fail("the statistics are for {} Gaussians in {} dimensions, but the model has {} in {}",
         stats.sums.rows(), stats.model_dim(), model.num_gaussians(), model.dim());
  }
  const std::optional<DoubleMatrix> inverse_full =
      full.rows() == dim && full.cols() == dim ? inverse(full) : std::nullopt;
  if (!inverse_full) fail("the full transform must be {0} by {0}, and invertible", dim);

  const RowObjective objective = hlda_objective(stats, model, full);
  std::optional<TransformEstimate> best = maximise_rows(objective, full, kHldaSweeps);
  if (!best) {
    fail(
        "the HLDA statistics are singular: a feature is constant or repeated, there are too few "
        "frames for each Gaussian, or they were gathered with another model");
  }
  HldaEstimate result{model, best->transform, leading_rows(best->transform, model.dim()),
                      objective.count, best->gain};

  DoubleMatrix mean(1, dim);
  for (int g = 0; g < stats.sums.rows(); ++g) {
    add_scaled(mean.values(), stats.sums.row(g), 1 / objective.count);
  }
  const DoubleMatrix transformed_mean = product(mean, transposed(full));
  int g = 0;
  for (Gmm& gmm : result.model.pdfs) {
    const DoubleMatrix old_means = unprojected_means(gmm, transformed_mean.values(), *inverse_full);
    DoubleMatrix means(gmm.size(), dim);
    for (int m = 0; m < gmm.size(); ++m, ++g) {
      const double count = stats.counts[g] + kOldMeanFrames;
      add_scaled(means.row(m), stats.sums.row(g), 1 / count);
      add_scaled(means.row(m), old_means.row(m), kOldMeanFrames / count);
    }
    gmm = with_means(gmm, product(means, transposed(result.projection)));
  }
  return result;
}

}  // namespace quorum
