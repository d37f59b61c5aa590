#include "transform/occupation.h"

#include "gmm/gaussian_posteriors.h"

namespace quorum {
namespace {

/// Most posteriors in a mixture are below this, and together they change no estimate.
constexpr float kNegligibleShare = 1e-6F;

}  // namespace

void OccupationOptions::register_with(Options& options) {
  options.add("alignments", alignments, "The posterior argument holds alignments.");
  options.add("silence-phones", silence_phones, "Phones whose frames get --silence-weight.");
  options.add("silence-weight", silence_weight, "The weight of those frames.", at_least(0));
  options.add("rand-prune", rand_prune,
              "Raise smaller weights to this, or drop them, at random; 4 keeps a frame in four.",
              at_least(0));
  options.add("seed", seed, "For --rand-prune, along with each utterance's key.");
}

Occupations prune_randomly(Occupations occupations, float threshold, Random& random) {
  for (Occupation& entry : occupations) {
    if (entry.weight >= threshold) continue;
    entry.weight = random.uniform() * threshold < entry.weight ? threshold : 0;
  }
  std::erase_if(occupations, [](const Occupation& entry) { return entry.weight == 0; });
  return occupations;
}

Occupations share_among_gaussians(const Occupations& occupations, const GmmModel& model,
                                  const Matrix& features) {
  Occupations shares;
  GaussianPosteriors posteriors;
  std::vector<int> frames;
  for (auto next = occupations.begin(); next != occupations.end();) {
    // A pdf usually lasts for a few frames, which are scored together.
    const auto first = next;
    for (frames.clear(); next != occupations.end() && next->pdf == first->pdf; ++next) {
      frames.push_back(next->frame);
    }
    const Gmm& gmm = model.pdf(first->pdf);
    posteriors.compute(gmm, features, frames);
    for (int n = 0; n < std::ssize(frames); ++n) {
      for (int m = 0; m < gmm.size(); ++m) {
        const float share = posteriors.of_gaussian(m)[n];
        if (share < kNegligibleShare) continue;
        shares.push_back({frames[n], first->pdf, first[n].weight * share, m});
      }
    }
  }
  return shares;
}

OccupationTable::OccupationTable(const std::string& specifier, const Transitions& transitions,
                                 OccupationOptions options)
    : specifier_(specifier), transitions_(transitions), options_(std::move(options)) {
  if (options_.alignments) {
    alignments_.emplace(specifier);
  } else {
    posteriors_.emplace(specifier);
  }
}

FrameWeights OccupationTable::take_weights(const std::string& key) {
  const Posterior posterior =
      alignments_ ? to_posterior(alignments_->take(key)) : posteriors_->take(key);
  try {
    return to_frame_weights(
        weight_phones(posterior, transitions_, options_.silence_phones, options_.silence_weight),
        transitions_);
  } catch (const Error& error) {
    fail("{}: {}", specifier_, error.what());
  }
}

Occupations OccupationTable::take(const std::string& key, const Matrix& features, int dim) {
  const FrameWeights weights = take_weights(key);
  check_features(features, weights.size(), dim);
  Occupations occupations;
  occupations.reserve(weights.values().size());
  for (int t = 0; t < weights.size(); ++t) {
    for (const auto [pdf, weight] : weights[t]) {
      if (weight < 0) fail("{}: transforms cannot be estimated from negative weights", specifier_);
      occupations.push_back({t, pdf, weight});
    }
  }
  Random random(options_.seed, key);
  return prune_randomly(std::move(occupations), options_.rand_prune, random);
}

Occupations OccupationTable::take_gaussians(const std::string& key, const Matrix& features,
                                            const GmmModel& model) {
  Random random(~static_cast<std::uint64_t>(options_.seed), key);  // Not the stream of take().
  return prune_randomly(share_among_gaussians(take(key, features, model.dim()), model, features),
                        options_.rand_prune, random);
}

void OccupationTable::finish() {
  if (alignments_) alignments_->finish();
  if (posteriors_) posteriors_->finish();
}

}  // namespace quorum
