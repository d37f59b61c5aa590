#include <numeric>

#include "base/linalg.h"
#include "transform/lda.h"
#include "transform/occupation.h"
#include "transform/symmetric.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

/// One utterance's part. Its few frames are cheaper to pass on than sums for every class.
struct LdaPart {
  Occupations occupations;
  Matrix weighted_frames;  ///< A row for each occupation.
  Matrix scatter;
};

LdaPart make_lda_part(Occupations occupations, const Matrix& features) {
  const int count = static_cast<int>(occupations.size());
  Matrix frames(count, features.cols()), weighted(count, features.cols());
  for (int n = 0; n < count; ++n) {
    std::ranges::copy(features.row(occupations[n].frame), frames.row(n).begin());
    add_scaled(weighted.row(n), frames.row(n), occupations[n].weight);
  }
  Matrix scatter = product(transposed(weighted), frames);
  return {std::move(occupations), std::move(weighted), std::move(scatter)};
}

std::vector<float> to_floats(std::span<const double> values) {
  return {values.begin(), values.end()};
}

}  // namespace

double LdaStats::total_count() const { return std::accumulate(counts.begin(), counts.end(), 0.0); }

DoubleMatrix LdaStats::scatter_of_means() const {
  DoubleMatrix means(num_classes(), dim());
  for (int c = 0; c < num_classes(); ++c) {
    if (counts[c] > 0) add_scaled(means.row(c), sums.row(c), 1 / counts[c]);
  }
  return product(transposed(means), sums);
}

DoubleMatrix LdaStats::scatter_within() const {
  DoubleMatrix within = scatter;
  add_scaled(within.values(), scatter_of_means().values(), -1);
  return within;
}

bool LdaStats::same_shape(const LdaStats& other) const {
  return num_classes() == other.num_classes() && dim() == other.dim();
}

void LdaStats::add(const LdaStats& other) {
  add_scaled(std::span(counts), other.counts);
  add_scaled(sums.values(), other.sums.values());
  add_scaled(scatter.values(), other.scatter.values());
}

LdaStats LdaStats::read(Reader& reader) {
  reader.expect("<LDAACCS>");
  reader.expect("<VECSIZE>");
  const int dim = reader.count(kMostTransformDims);
  reader.expect("<NUMCLASSES>");
  const int num_classes = reader.count();
  LdaStats stats;
  reader.expect("<ZERO_ACCS>");
  // Read in the file's own precision, so that nothing is accepted that could not be written.
  const std::vector<float> counts = reader.vector<float>();
  stats.counts.assign(counts.begin(), counts.end());
  reader.expect("<FIRST_ACCS>");
  stats.sums = DoubleMatrix(reader.matrix<float>());
  if (std::ssize(stats.counts) != num_classes || stats.num_classes() != num_classes ||
      stats.dim() != dim) {
    reader.reject("the statistics are not of {} classes in {} dimensions", num_classes, dim);
  }
  reader.expect("<SECOND_ACCS>");
  const std::vector<double> within = read_packed(reader, dim);
  stats.scatter = unpack_symmetric(within, dim);
  add_scaled(stats.scatter.values(), stats.scatter_of_means().values());
  if (!all_finite(counts) || !all_finite(stats.sums.values()) || !all_finite(to_floats(within)) ||
      !all_finite(to_floats(stats.scatter.values()))) {
    reader.reject("the statistics are not finite in single precision; the data is damaged");
  }
  reader.expect("</LDAACCS>");
  return stats;
}

// Kaldi's file is in single precision, and holds the scatter within classes.
void LdaStats::write(Writer& writer) const {
  writer.token("<LDAACCS>");
  writer.token("<VECSIZE>");
  writer.number(dim());
  writer.token("<NUMCLASSES>");
  writer.number(num_classes());
  writer.token("<ZERO_ACCS>");
  writer.vector(to_floats(counts));
  writer.token("<FIRST_ACCS>");
  writer.matrix(Matrix(sums));
  writer.token("<SECOND_ACCS>");
  write_packed<float>(writer, to_floats(pack_symmetric(scatter_within())), dim());
  writer.token("</LDAACCS>");
}

LdaStats accumulate_lda(Batch& batch, int num_pdfs, const std::string& features,
                        OccupationTable& occupations) {
  LdaStats stats;
  const auto work = [&](const std::string& key, const Matrix& frames) {
    if (frames.cols() > kMostTransformDims) fail("{} dimensions are too many", frames.cols());
    return Keyed<LdaPart>{key, make_lda_part(occupations.take(key, frames, frames.cols()), frames)};
  };
  occupations.run(batch, features, work, [&](const Keyed<LdaPart>& keyed) {
    const LdaPart& part = keyed.value;
    const int dim = part.scatter.cols();
    if (stats.counts.empty()) {
      stats = {std::vector<double>(num_pdfs), DoubleMatrix(num_pdfs, dim), DoubleMatrix(dim, dim)};
    }
    if (dim != stats.dim()) {
      fail("{}: {} has {} dimensions, but earlier utterances have {}", features, keyed.key, dim,
           stats.dim());
    }
    for (int n = 0; n < std::ssize(part.occupations); ++n) {
      const int pdf = to_int(part.occupations[n].pdf);
      stats.counts[pdf] += part.occupations[n].weight;
      add_scaled(stats.sums.row(pdf), part.weighted_frames.row(n));
    }
    add_scaled(stats.scatter.values(), part.scatter.values());
  });
  if (stats.counts.empty()) fail("{}: there are no utterances", features);
  return stats;
}

}  // namespace quorum
