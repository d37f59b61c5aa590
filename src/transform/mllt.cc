#include "transform/mllt.h"

#include "transform/symmetric.h"

namespace quorum {
namespace {

constexpr int kMlltSweeps = 200;

MlltStats utterance_mllt_stats(const GmmModel& model, const Matrix& features,
                               const Occupations& occupations) {
  const int count = static_cast<int>(occupations.size()), dim = model.dim();
  Matrix precisions(count, dim), deviations(count, dim);
  RowObjective objective{.linear = DoubleMatrix(dim, dim)};
  for (int n = 0; n < count; ++n) {
    const auto [frame, pdf, weight, m] = occupations[n];
    const Gmm& gmm = model.pdf(pdf);
    for (int i = 0; i < dim; ++i) {
      precisions(n, i) = weight * gmm.inv_vars(m, i);
      deviations(n, i) = features(frame, i) - gmm.means_invvars(m, i) / gmm.inv_vars(m, i);
    }
    objective.count += weight;
  }
  objective.quadratic = weighted_outer_products(precisions, deviations);
  return {std::move(objective)};
}

}  // namespace

MlltStats MlltStats::read(Reader& reader) {
  reader.expect("<MlltAccs>");
  const auto count = reader.number<double>();
  const int dim = reader.count(kMostTransformDims);
  if (!std::isfinite(count) || count < 0 || dim == 0) {
    reader.reject("{} frames in {} dimensions; the statistics are damaged", count, dim);
  }
  reader.expect("<G>");
  DoubleMatrix quadratic = read_packed_rows(reader, dim, dim);
  reader.expect("</MlltAccs>");
  return {{count, DoubleMatrix(dim, dim), std::move(quadratic)}};
}

void MlltStats::write(Writer& writer) const {
  writer.token("<MlltAccs>");
  writer.newline();
  writer.number(objective.count);
  writer.number(objective.rows());
  writer.token("<G>");
  writer.newline();
  write_packed_rows(writer, objective.quadratic, objective.cols());
  writer.token("</MlltAccs>");
  writer.newline();
}

MlltStats accumulate_mllt(Batch& batch, const GmmModel& model, const std::string& features,
                          OccupationTable& occupations) {
  MlltStats total{RowObjective::zero(model.dim(), model.dim())};
  const auto work = [&](const std::string& key, const Matrix& frames) {
    return utterance_mllt_stats(model, frames, occupations.take_gaussians(key, frames, model));
  };
  occupations.run(batch, features, work, [&](const MlltStats& part) { total.add(part); });
  return total;
}

TransformEstimate estimate_mllt(const MlltStats& stats) {
  const int dim = stats.objective.rows();
  if (stats.objective.count < 2 * dim) {
    fail("{:.0f} frames are too few for MLLT in {} dimensions", stats.objective.count, dim);
  }
  std::optional<TransformEstimate> estimate =
      maximise_rows(stats.objective, DoubleMatrix::identity(dim, dim), kMlltSweeps);
  if (!estimate) {
    fail(
        "the MLLT statistics are singular: a feature is constant or repeated, or --rand-prune "
        "left too few frames");
  }
  if (stats.objective.count < 10 * dim) {
    warn("{:.0f} frames are few for MLLT in {} dimensions", stats.objective.count, dim);
  }
  return std::move(*estimate);
}

}  // namespace quorum
