#include "transform/feature_gradient.h"

#include "gmm/gaussian_posteriors.h"
#include "gmm/pooled_variance.h"
#include "transform/rescale.h"

namespace quorum {
namespace {

void give_frames_to_best(GaussianPosteriors& posteriors, int num_gaussians) {
  for (std::size_t i = 0; i < posteriors.log_likelihoods().size(); ++i) {
    int best = 0;
    for (int g = 1; g < num_gaussians; ++g) {
      if (posteriors.of_gaussian(g)[i] > posteriors.of_gaussian(best)[i]) best = g;
    }
    for (int g = 0; g < num_gaussians; ++g) posteriors.of_gaussian(g)[i] = g == best ? 1 : 0;
  }
}

}  // namespace

// ∂ log N(y)/∂y = (μ - y)/σ². compute() applies κ to both parts.
FeatureGradient::FeatureGradient(const GmmModel& model, float acoustic_scale)
    : model_(model), acoustic_scale_(acoustic_scale) {
  for (const Gmm& gmm : model.pdfs) direct_.push_back({gmm.means_invvars, gmm.inv_vars});
}

// A frame with share γ of a Gaussian's N moves its ML mean m by γ/N, and its ML variance v by
// 2γ(y - m)/N. The model's μ follows m, and its log σ² follows log v.
void FeatureGradient::include_indirect(const GmmStats& net, const GmmStats& ml) {
  const bool pooled = has_pooled_variance(model_);
  indirect_.clear();
  for (int p = 0; p < model_.num_pdfs(); ++p) {
    const Gmm& gmm = model_.pdfs[p];
    const PdfStats& stats = net.pdfs[p];
    const DoubleMatrix means = gmm.means();
    Pulls pulls{Matrix(gmm.size(), gmm.dim()), Matrix(gmm.size(), gmm.dim())};
    for (int g = 0; g < gmm.size(); ++g) {
      const auto estimate = MlEstimate::of(ml.pdfs[p], g);
      if (!estimate) continue;
      for (int d = 0; d < gmm.dim(); ++d) {
        const double n = stats.counts[g];
        const double mean = means(g, d);
        const double first = stats.sums(g, d) - n * mean;
        const double second = stats.squares(g, d) - 2 * mean * stats.sums(g, d) + n * mean * mean;
        const double by_mean = first * gmm.inv_vars(g, d);
        const double by_log_variance = pooled ? 0 : (second * gmm.inv_vars(g, d) - n) / 2;
        const double slope = -2 * by_log_variance / (estimate->variance[d] * estimate->count);
        pulls.slopes(g, d) = static_cast<float>(slope);
        pulls.constants(g, d) =
            static_cast<float>(by_mean / estimate->count + slope * estimate->mean[d]);
      }
    }
    indirect_.push_back(std::move(pulls));
  }
}

Matrix FeatureGradient::compute(const Matrix& features, const FrameWeights& weights,
                                const Alignment& reference) const {
  Matrix gradient(features.rows(), features.cols());
  add_pulls(direct_, features, weights, gradient);
  if (!indirect_.empty()) {
    add_pulls(indirect_, features, to_frame_weights(reference, model_.transitions), gradient);
  }
  for (float& value : gradient.values()) value *= acoustic_scale_;
  return gradient;
}

void FeatureGradient::add_pulls(const std::vector<Pulls>& pulls, const Matrix& features,
                                const FrameWeights& weights, Matrix& gradient) const {
  constexpr float kLeastPosterior = 1e-5F;
  QUORUM_ASSERT(weights.size() == features.rows());
  struct Entry {
    int pdf, frame;
    float weight;
  };
  std::vector<Entry> entries;
  for (int t = 0; t < weights.size(); ++t) {
    for (const auto [pdf, weight] : weights[t]) entries.push_back({to_int(pdf), t, weight});
  }
  const auto by_pdf = Ragged<Entry>::grouped(
      model_.num_pdfs(), entries, [](const Entry& entry) { return entry.pdf; }, std::identity());

  GaussianPosteriors posteriors;
  std::vector<int> frames;
  for (int p = 0; p < by_pdf.size(); ++p) {
    if (by_pdf[p].empty()) continue;
    frames.clear();
    for (const Entry& entry : by_pdf[p]) frames.push_back(entry.frame);
    posteriors.compute(model_.pdfs[p], features, frames);
    if (model_.best_gaussian) give_frames_to_best(posteriors, model_.pdfs[p].size());
    for (int g = 0; g < model_.pdfs[p].size(); ++g) {
      const auto constant = pulls[p].constants.row(g);
      const auto slope = pulls[p].slopes.row(g);
      for (int i = 0; const Entry& entry : by_pdf[p]) {
        const float posterior = posteriors.of_gaussian(g)[i++];
        if (posterior < kLeastPosterior) continue;
        const float share = posterior * entry.weight;
        const auto y = features.row(entry.frame);
        const auto sum = gradient.row(entry.frame);
        for (std::size_t d = 0; d < y.size(); ++d)
          sum[d] += share * (constant[d] - slope[d] * y[d]);
      }
    }
  }
}

}  // namespace quorum
