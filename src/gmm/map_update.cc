#include "gmm/map_update.h"

#include <algorithm>
#include <cmath>

#include "gmm/variance_pool.h"

namespace quorum {
namespace {

bool map_updates(const MapOptions& options, char part) {
  return options.update_flags.find(part) != std::string::npos;
}

void map_gaussian(const PdfStats& stats, int m, const MapOptions& options, std::span<double> mean,
                  std::span<double> variance, VariancePool& pool) {
  const double n = stats.counts[m];
  const double mean_tau = std::max(options.mean_tau, options.min_count - n);
  const double variance_tau = std::max(options.variance_tau, options.min_count - n);
  const bool means = map_updates(options, 'm'), variances = map_updates(options, 'v');
  for (int k = 0; k < stats.dim(); ++k) {
    const double x = stats.sums(m, k);
    const double shift = means ? (x - n * mean[k]) / (n + mean_tau) : 0;
    mean[k] += shift;
    if (!variances) continue;
    const double of_data = stats.squares(m, k) - 2 * mean[k] * x + n * mean[k] * mean[k];
    const double of_prior = variance_tau * (variance[k] + shift * shift);
    // A prior that is below the floor already is not raised to it.
    variance[k] = std::max((of_data + of_prior) / (n + variance_tau),
                           std::min(options.min_variance, variance[k]));
  }
  if (variances) pool.add(n + variance_tau, variance);
}

Gmm map_mixture(const Gmm& prior, const PdfStats& stats, const MapOptions& options,
                VariancePool& pool) {
  constexpr double kLeastWeight = 1e-5;
  DoubleMatrix means = prior.means();
  DoubleMatrix variances = prior.variances();
  std::vector<double> weights(prior.weights.begin(), prior.weights.end());
  const double total = stats.total_count();
  const double tau = std::max(options.weight_tau, options.min_count - total);
  for (int m = 0; m < prior.size(); ++m) {
    if (stats.counts[m] > 0) {
      map_gaussian(stats, m, options, means.row(m), variances.row(m), pool);
    }
    if (map_updates(options, 'w')) {
      weights[m] = std::max((stats.counts[m] + tau * weights[m]) / (total + tau), kLeastWeight);
    }
  }
  return Gmm::from_moments(weights, means, variances);
}

void map_transitions(Transitions& transitions, std::vector<double> counts, double tau) {
  for (int id = 1; id <= transitions.num_ids(); ++id) {
    counts[id] += tau * std::exp(transitions.log_probability(TransitionId{id}));
  }
  transitions.update(counts, {.min_count = 0});
}

}  // namespace

void MapOptions::register_with(Options& options) {
  options.add("mean-tau", mean_tau, "Frames' worth of the prior in each mean.", at_least(0));
  options.add("variance-tau", variance_tau, "The same for each variance.", at_least(0));
  options.add("weight-tau", weight_tau, "The same for the weights of each pdf.", at_least(0));
  options.add("transition-tau", transition_tau, "The same for the transitions of each state.",
              at_least(0));
  options.add("min-variance", min_variance, "Floor of the variances.", kPositive);
  options.add("update-flags", update_flags,
              "What to update: m(eans), v(ariances), w(eights), t(ransitions).");
}

GmmModel map_update(GmmModel prior, const GmmStats& stats, const MapOptions& options) {
  if (options.update_flags.find_first_not_of("mvwt") != std::string::npos) {
    fail("--update-flags takes the letters m, v, w and t, not '{}'", options.update_flags);
  }
  VariancePool pool(prior);
  for (int p = 0; p < prior.num_pdfs(); ++p) {
    if (stats.pdfs[p].total_count() > 0) {
      prior.pdfs[p] = map_mixture(prior.pdfs[p], stats.pdfs[p], options, pool);
    }
  }
  pool.apply_to(prior);
  if (map_updates(options, 't')) {
    map_transitions(prior.transitions, stats.transition_counts, options.transition_tau);
  }
  return prior;
}

}  // namespace quorum
