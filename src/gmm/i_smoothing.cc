#include "gmm/i_smoothing.h"

#include "gmm/map_update.h"
#include "io/codec.h"

namespace quorum {

void ISmoothingOptions::register_with(Options& options) {
  options.add("ml-stats", ml_stats,
              "Smooth towards the ML estimate from these statistics (I-smoothing).");
  options.add("i-tau", i_tau, "With --ml-stats, frames' worth of that estimate.", at_least(0));
  options.add("prior-model", prior_model,
              "With --ml-stats, smooth towards the ML-MAP estimate from this unadapted model.");
  options.add("map-tau", map_tau, "With --prior-model, frames' worth of it in that estimate.",
              at_least(0));
}

GmmModel smoothing_prior(GmmModel unadapted, const GmmStats& ml_stats, double map_tau) {
  // One or two frames have almost no variance, and smoothing towards that would ruin a Gaussian.
  constexpr double kLeastCount = 10;
  return map_update(std::move(unadapted), ml_stats,
                    {.mean_tau = map_tau,
                     .variance_tau = map_tau,
                     .weight_tau = map_tau,
                     .min_count = kLeastCount,
                     .update_flags = "mvw"});
}

std::optional<EbwPrior> read_prior(const GmmModel& model, const ISmoothingOptions& options) {
  if (options.ml_stats.empty()) {
    if (!options.prior_model.empty()) fail("--prior-model needs --ml-stats");
    return std::nullopt;
  }
  const GmmStats stats = read_stats_of(model, options.ml_stats);
  if (options.prior_model.empty()) return EbwPrior{smoothing_prior(model, stats, 0), options.i_tau};

  auto unadapted = read_object<GmmModel>(options.prior_model);
  stats.check_matches(unadapted, fmt::format("{} does not fit --prior-model={}", options.ml_stats,
                                             options.prior_model));
  return EbwPrior{smoothing_prior(std::move(unadapted), stats, options.map_tau), options.i_tau};
}

}  // namespace quorum
