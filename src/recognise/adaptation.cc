#include "recognise/adaptation.h"

#include "base/linalg.h"
#include "transform/fmllr.h"
#include "transform/symmetric.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

// Each prior counts as so many frames.
constexpr double kTrainingMeanFrames = 50;
constexpr double kVoiceMeanFrames = 400;
constexpr double kTransformFrames = 200;
constexpr double kOffsetFrames = 50;

constexpr float kSilenceWeight = 0.01F;

/// CMVN statistics of one frame that change nothing.
DoubleMatrix neutral_cmvn(int dim) {
  DoubleMatrix stats(2, dim + 1);
  stats(0, dim) = 1;
  std::ranges::fill(stats.row(1).first(dim), 1);
  return stats;
}

/// The constant cepstrum whose features lie nearest to the model's mean of speech. The pipeline is
/// affine, so this is a weighted least-squares fit.
std::vector<double> find_speech_offset(const Family& family, const PdfMoments& pdfs) {
  const int raw_dim = family.front_end.dim(), dim = pdfs.means.cols();
  const auto response = [&](int column) {
    Matrix raw(1, raw_dim);
    if (column < raw_dim) raw(0, column) = 1;
    return family.features(raw, neutral_cmvn(raw_dim));
  };
  const Matrix weights(1, pdfs.means.rows(), pdfs.weights);
  const Matrix mean = product(weights, pdfs.means), variance = product(weights, pdfs.variances);
  const Matrix origin = response(raw_dim);

  DoubleMatrix slopes(raw_dim, dim), target(dim, 1);
  for (int d = 0; d < raw_dim; ++d) {
    const Matrix moved = response(d);
    for (int i = 0; i < dim; ++i) {
      slopes(d, i) = (moved(0, i) - origin(0, i)) / std::sqrt(variance(0, i));
      target(i, 0) = (mean(0, i) - origin(0, i)) / std::sqrt(variance(0, i));
    }
  }
  DoubleMatrix normal = product(slopes, transposed(slopes));
  constexpr double kRidge = 1e-4;  // For directions that LDA has dropped.
  for (int d = 0; d < raw_dim; ++d) normal(d, d) += kRidge;
  const DoubleMatrix offset =
      product(inverse(normal).value_or(DoubleMatrix(raw_dim, raw_dim)), product(slopes, target));
  return {offset.values().begin(), offset.values().end()};
}

/// Takes away this share of what the statistics say about the offset b of [A b], and leaves what
/// they say about A. With all of it gone, each row's objective would be its maximum over b.
void loosen_offset(RowObjective& stats, double share) {
  const int dim = stats.rows();
  for (int i = 0; i < dim; ++i) {
    const std::span<double> g = stats.quadratic.row(i);
    const std::vector<double> last(g.begin() + packed_size(dim), g.end());
    for (int j = 0; j <= dim; ++j) {
      add_scaled(g.subspan(packed_size(j), j + 1), std::span(last).first(j + 1),
                 -share * last[j] / last[dim]);
    }
    add_scaled(stats.linear.row(i), last, -share * stats.linear(i, dim) / last[dim]);
  }
}

}  // namespace

bool follows_gain(const FrontEnd& front_end, int column) {
  const FrontEndOptions& options = front_end.options();
  return options.type == FeatureType::kFbank ||
         column == (options.htk_compat ? front_end.dim() - 1 : 0);
}

PdfMoments::PdfMoments(const GmmModel& model, std::span<const PhoneId> silence_phones)
    : means(model.num_pdfs(), model.dim()),
      variances(model.num_pdfs(), model.dim()),
      weights(model.num_pdfs()) {
  for (const Transitions::State& state : model.transitions.states()) {
    if (std::ranges::count(silence_phones, state.phone) > 0) continue;
    weights[to_int(state.pdf)] = static_cast<float>(model.pdf(state.pdf).size());
  }
  const float total = std::accumulate(weights.begin(), weights.end(), 0.0F);
  if (total == 0) fail("the model has only phones of silence");
  for (int p = 0; p < model.num_pdfs(); ++p) {
    weights[p] /= total;
    const Gmm& gmm = model.pdfs[p];
    const DoubleMatrix mu = gmm.means(), sigma2 = gmm.variances();
    const double mass = std::accumulate(gmm.weights.begin(), gmm.weights.end(), 0.0);
    for (int i = 0; i < model.dim(); ++i) {
      double sum = 0, squares = 0;
      for (int m = 0; m < gmm.size(); ++m) {
        sum += gmm.weights[m] / mass * mu(m, i);
        squares += gmm.weights[m] / mass * (mu(m, i) * mu(m, i) + sigma2(m, i));
      }
      means(p, i) = static_cast<float>(sum);
      variances(p, i) = static_cast<float>(squares - sum * sum);
    }
  }
}

RowObjective expected_fmllr_stats(const GmmModel& source, const GmmModel& target,
                                  std::span<const float> pdf_weights) {
  // Each Gaussian of the source is one frame at its mean; its variance then adds to the diagonals.
  const int dim = source.dim(), count = source.num_gaussians();
  Matrix extended(count, dim + 1), variances(count, dim);
  Matrix precisions(count, dim), scaled_means(count, dim);
  RowObjective stats;
  for (int p = 0, n = 0; p < source.num_pdfs(); ++p) {
    const Gmm &from = source.pdfs[p], &to = target.pdfs[p];
    for (int m = 0; m < from.size(); ++m, ++n) {
      for (int i = 0; i < dim; ++i) {
        variances(n, i) = 1 / from.inv_vars(m, i);
        extended(n, i) = from.means_invvars(m, i) * variances(n, i);
      }
      extended(n, dim) = 1;
      const float weight = pdf_weights[p] * from.weights[m];
      add_scaled(precisions.row(n), to.inv_vars.row(m), weight);
      add_scaled(scaled_means.row(n), to.means_invvars.row(m), weight);
      stats.count += weight;
    }
  }
  stats.linear = DoubleMatrix(product(transposed(scaled_means), extended));
  stats.quadratic = weighted_outer_products(precisions, extended);
  const Matrix spread = product(transposed(precisions), variances);
  for (int i = 0; i < dim; ++i) {
    for (int j = 0; j < dim; ++j) stats.quadratic(i, packed_size(j) + j) += spread(i, j);
  }
  return stats;
}

Adapter::Adapter(const Family& family) : family_(family) {
  const PdfMoments pdfs(family.unadapted_gmm(), family.silence_phones);
  speech_offset_ = family.pipeline.cmvn.norm_vars ? std::vector<double>(family.front_end.dim())
                                                  : find_speech_offset(family, pdfs);
  std::vector<float> frames(pdfs.weights.size());
  add_scaled(std::span(frames), pdfs.weights, static_cast<float>(kTransformFrames));
  prior_ = expected_fmllr_stats(family.unadapted_gmm(), family.gmm, frames);
  loosen_offset(prior_, 1 - kOffsetFrames / kTransformFrames);
}

DoubleMatrix Adapter::speech_stats(const Matrix& raw, std::span<const float> weights) const {
  // The variances of training included silence, and no offset can make up for leaving it out.
  const bool takes_all =
      family_.pipeline.cmvn.norm_vars || std::ranges::count(weights, 0) == raw.rows();
  return cmvn_stats(raw, takes_all ? std::span<const float>() : weights);
}

Matrix Adapter::features(Matrix raw, const DoubleMatrix& voice, const DoubleMatrix& own) const {
  const int dim = raw.cols();
  const DoubleMatrix& training = family_.cmvn_prior;
  DoubleMatrix cmvn = neutral_cmvn(dim);
  for (int d = 0; d < dim; ++d) {
    double mean = voice(0, d) / voice(0, dim);
    double variance = voice(1, d) / voice(0, dim) - mean * mean;
    if (!training.empty() && !follows_gain(family_.front_end, d)) {
      const double trust = kTrainingMeanFrames / (kTrainingMeanFrames + voice(0, dim));
      mean += trust * (training(0, d) + speech_offset_[d] - mean);
      variance += trust * (training(1, d) - training(0, d) * training(0, d) - variance);
    }
    if (family_.normalises_utterances) {
      mean = (own(0, d) + kVoiceMeanFrames * mean) / (own(0, dim) + kVoiceMeanFrames);
    }
    cmvn(0, d) = mean - speech_offset_[d];
    cmvn(1, d) = variance + cmvn(0, d) * cmvn(0, d);
  }
  return family_.features(std::move(raw), cmvn);
}

RowObjective Adapter::fmllr_stats(const Matrix& features, const Posterior& posterior,
                                  const Matrix& transform) const {
  const Transitions& transitions = family_.transitions();
  const FrameWeights weights = to_frame_weights(
      weight_phones(posterior, transitions, family_.silence_phones, kSilenceWeight), transitions);
  QUORUM_ASSERT(weights.size() == 0 || weights.size() == features.rows());
  Occupations pdfs;
  for (int t = 0; t < weights.size(); ++t) {
    for (const auto [pdf, weight] : weights[t]) pdfs.push_back({t, pdf, weight});
  }
  if (pdfs.empty()) return no_fmllr_stats();
  return quorum::fmllr_stats(
      family_.gmm, features,
      transform.empty() ? share_among_gaussians(pdfs, family_.unadapted_gmm(), features)
                        : share_among_gaussians(pdfs, family_.gmm, adapt(features, transform)));
}

RowObjective Adapter::no_fmllr_stats() const {
  return RowObjective::zero(prior_.rows(), prior_.cols());
}

Matrix Adapter::estimate_transform(RowObjective stats) const {
  stats.add(prior_);
  const FmllrUpdate update = family_.adaptive ? FmllrUpdate::kFull : FmllrUpdate::kOffset;
  const auto estimate = estimate_fmllr(stats, {.update = update, .min_count = 0});
  return estimate ? Matrix(estimate->transform) : Matrix::identity(stats.rows(), stats.cols());
}

}  // namespace quorum
