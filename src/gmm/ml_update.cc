#include "gmm/ml_update.h"

#include <algorithm>

#include "base/log.h"
#include "gmm/pooled_variance.h"

namespace quorum {
namespace {

struct UpdatedParts {
  bool means, variances, weights, transitions;

  explicit UpdatedParts(std::string_view flags) {
    if (flags != "a" && flags.find_first_not_of("mvwt") != flags.npos) {
      fail("--update-flags takes the letters m, v, w and t, not '{}'", flags);
    }
    const auto has = [flags](char c) { return flags.find(c) != flags.npos || flags == "a"; };
    means = has('m');
    variances = has('v');
    weights = has('w');
    transitions = has('t');
  }
};

/// Σ_t Σ_g γ·log(w·N(x)), which EM raises.
double auxiliary_function(const Gmm& gmm, const PdfStats& stats) {
  double total = 0;
  for (int g = 0; g < gmm.size(); ++g) total += stats.counts[g] * gmm.gconsts[g];
  for (std::size_t i = 0; i < gmm.inv_vars.values().size(); ++i) {
    total += stats.sums.data()[i] * gmm.means_invvars.data()[i] -
             stats.squares.data()[i] * gmm.inv_vars.data()[i] / 2;
  }
  return total;
}

/// Returns how many variances were floored.
int update_gaussian(Gmm& gmm, int g, const PdfStats& stats, UpdatedParts parts,
                    double min_variance) {
  int floored = 0;
  const double per_frame = 1 / stats.counts[g];
  for (int d = 0; d < gmm.dim(); ++d) {
    const double data_mean = stats.sums(g, d) * per_frame;
    double inv_var = gmm.inv_vars(g, d);
    const double mean = parts.means ? data_mean : gmm.means_invvars(g, d) / inv_var;
    if (parts.variances) {
      const double variance = stats.squares(g, d) * per_frame - mean * (2 * data_mean - mean);
      floored += variance < min_variance ? 1 : 0;
      inv_var = 1 / std::max(variance, min_variance);
    }
    gmm.inv_vars(g, d) = static_cast<float>(inv_var);
    gmm.means_invvars(g, d) = static_cast<float>(mean * inv_var);
  }
  return floored;
}

Gmm select_gaussians(const Gmm& gmm, const std::vector<int>& kept) {
  const int size = static_cast<int>(kept.size());
  Gmm result{.means_invvars = Matrix(size, gmm.dim()), .inv_vars = Matrix(size, gmm.dim())};
  float total = 0;
  for (const int g : kept) total += gmm.weights[g];
  for (int i = 0; i < size; ++i) {
    result.weights.push_back(total > 0 ? gmm.weights[kept[i]] / total : 1.0F / size);
    std::ranges::copy(gmm.means_invvars.row(kept[i]), result.means_invvars.row(i).begin());
    std::ranges::copy(gmm.inv_vars.row(kept[i]), result.inv_vars.row(i).begin());
  }
  result.compute_gconsts();
  return result;
}

/// Returns the Gaussians that are to be kept.
std::vector<int> update_mixture(Gmm& gmm, const PdfStats& stats, UpdatedParts parts,
                                const MlUpdateOptions& options, MlUpdateReport& report) {
  const double total = stats.total_count();
  const auto heaviest = std::ranges::max_element(stats.counts) - stats.counts.begin();
  std::vector<int> kept;
  for (int g = 0; g < gmm.size(); ++g) {
    const double weight = total > 0 ? stats.counts[g] / total : 1.0 / gmm.size();
    const bool has_data =
        stats.counts[g] > options.min_gaussian_occupancy && weight > options.min_gaussian_weight;
    if (has_data) {
      report.floored_variances += update_gaussian(gmm, g, stats, parts, options.min_variance);
    }
    if (parts.weights) {
      gmm.weights[g] = static_cast<float>(std::max(weight, options.min_gaussian_weight));
    }
    if (has_data || g == heaviest || !options.remove_low_count_gaussians) kept.push_back(g);
  }
  gmm.compute_gconsts();
  return kept;
}

/// Gives every Gaussian the variance of all frames about their own Gaussians' means.
/// Returns how many variances were floored.
int update_pooled_variance(GmmModel& model, const GmmStats& stats, double min_variance) {
  std::vector<double> pooled(model.dim());
  double frames = 0;
  for (int p = 0; p < model.num_pdfs(); ++p) {
    const PdfStats& pdf = stats.pdfs[p];
    const DoubleMatrix means = model.pdfs[p].means();
    frames += pdf.total_count();
    for (int g = 0; g < pdf.size(); ++g) {
      for (int d = 0; d < pdf.dim(); ++d) {
        pooled[d] +=
            pdf.squares(g, d) - means(g, d) * (2 * pdf.sums(g, d) - pdf.counts[g] * means(g, d));
      }
    }
  }
  if (frames <= 0) fail("there are no frames to pool a variance from");
  int floored = 0;
  for (double& variance : pooled) {
    floored += variance / frames < min_variance ? 1 : 0;
    variance = std::max(variance / frames, min_variance);
  }
  set_all_variances(model, pooled);
  return floored;
}

/// Keeps the weights, and makes every Gaussian a standard normal in `dim` dimensions.
void reset_to_dimension(GmmModel& model, int dim) {
  for (Gmm& gmm : model.pdfs) {
    gmm.means_invvars = gmm.inv_vars = Matrix(gmm.size(), dim);
    std::ranges::fill(gmm.inv_vars.values(), 1.0F);
    gmm.compute_gconsts();
  }
}

}  // namespace

void MlUpdateOptions::register_with(Options& options) {
  options.add("update-flags", update_flags,
              "What to update: m(eans), v(ariances), w(eights), t(ransitions).");
  options.add("min-gaussian-occupancy", min_gaussian_occupancy,
              "A Gaussian needs more frames than this to be updated.", at_least(0));
  options.add("min-gaussian-weight", min_gaussian_weight,
              "A Gaussian needs more weight than this to be updated.", kShare);
  options.add("min-variance", min_variance, "Floor of the variances.", kPositive);
  options.add("remove-low-count-gaussians", remove_low_count_gaussians,
              "Remove the Gaussians that cannot be updated.");
  options.add("pooled-variance", pooled_variance, "Give all Gaussians one vector of variances.");
  options.add("transition-floor", transitions.floor, "Floor of the transition probabilities.",
              between(1e-30, 1));
  options.add("transition-min-count", transitions.min_count,
              "A state needs this many frames for its transitions to be updated.", at_least(0));
}

MlUpdateReport update_ml(GmmModel& model, const GmmStats& stats, const MlUpdateOptions& options,
                         std::string_view stats_name) {
  UpdatedParts parts(options.update_flags);
  const int old_dim = model.dim();
  if (!stats.pdfs.empty() && stats.pdfs[0].dim() != old_dim && parts.means && parts.variances) {
    reset_to_dimension(model, stats.pdfs[0].dim());
  }
  stats.check_matches(model, stats_name);
  if (model.dim() != old_dim) {
    warn("the model's dimension goes from {} to {}, that of {}", old_dim, model.dim(), stats_name);
  }
  MlUpdateReport report;
  if (parts.transitions) model.transitions.update(stats.transition_counts, options.transitions);
  if (!parts.means && !parts.variances && !parts.weights) return report;
  const bool pool = options.pooled_variance && std::exchange(parts.variances, false);
  std::vector<std::vector<int>> kept(model.pdfs.size());
  for (int p = 0; p < model.num_pdfs(); ++p) {
    report.improvement -= auxiliary_function(model.pdfs[p], stats.pdfs[p]);
    kept[p] = update_mixture(model.pdfs[p], stats.pdfs[p], parts, options, report);
  }
  if (pool) report.floored_variances = update_pooled_variance(model, stats, options.min_variance);
  for (int p = 0; p < model.num_pdfs(); ++p) {
    Gmm& gmm = model.pdfs[p];
    report.improvement += auxiliary_function(gmm, stats.pdfs[p]);
    report.removed_gaussians += gmm.size() - static_cast<int>(kept[p].size());
    if (std::ssize(kept[p]) < gmm.size()) gmm = select_gaussians(gmm, kept[p]);
  }
  return report;
}

}  // namespace quorum
