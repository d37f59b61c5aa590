#include "gmm/mix_up.h"

#include <algorithm>
#include <cmath>
#include <queue>

#include "base/random.h"
#include "gmm/moments.h"
#include "io/codec.h"

namespace quorum {
namespace {

Matrix with_more_rows(const Matrix& matrix, int rows) {
  Matrix grown(rows, matrix.cols());
  std::ranges::copy(matrix.values(), grown.data());
  return grown;
}

/// Halves the heaviest Gaussian, and moves the halves apart, until there are `size`.
void split_mixture(Gmm& gmm, int size, float perturb_factor, Random& random) {
  gmm.means_invvars = with_more_rows(gmm.means_invvars, size);
  gmm.inv_vars = with_more_rows(gmm.inv_vars, size);
  for (int twin = gmm.size(); twin < size; ++twin) {
    const int g = static_cast<int>(std::ranges::max_element(gmm.weights) - gmm.weights.begin());
    gmm.weights[g] /= 2;
    gmm.weights.push_back(gmm.weights[g]);
    for (int d = 0; d < gmm.dim(); ++d) {
      // A step of σ in the mean is one of 1/σ in mean/σ².
      const auto step =
          static_cast<float>(perturb_factor * random.normal() * std::sqrt(gmm.inv_vars(g, d)));
      gmm.inv_vars(twin, d) = gmm.inv_vars(g, d);
      gmm.means_invvars(twin, d) = gmm.means_invvars(g, d) + step;
      gmm.means_invvars(g, d) -= step;
    }
  }
  gmm.compute_gconsts();
}

void merge_mixture(Gmm& gmm, int size) {
  constexpr double kNoFloor = 1e-30;
  const DoubleMatrix means = gmm.means();
  const DoubleMatrix variances = gmm.variances();
  std::vector<Moments> parts(gmm.size(), Moments(1 + 2 * gmm.dim()));
  for (int g = 0; g < gmm.size(); ++g) {
    const double count = parts[g][0] = std::max(gmm.weights[g], 1e-5F);
    for (int d = 0; d < gmm.dim(); ++d) {
      parts[g][1 + d] = count * means(g, d);
      parts[g][1 + gmm.dim() + d] = count * (variances(g, d) + means(g, d) * means(g, d));
    }
  }
  merge_closest(parts, kNoFloor, HUGE_VAL, size);
  gmm = mixture_of(parts, kNoFloor);
}

}  // namespace

void MixUpOptions::register_with(Options& options) {
  options.add("mix-up", mix_up, "Split Gaussians, to about this many in all.", between(0, 1e7));
  options.add("mix-down", mix_down, "Merge Gaussians, to about this many in all.", between(0, 1e7));
  options.add("power", power, "A pdf's share of the Gaussians goes by its frames to this power.",
              between(0, 2));
  options.add("min-count", min_count, "Frames that a pdf needs for each of its Gaussians.",
              at_least(0));
  options.add("perturb-factor", perturb_factor,
              "How far the halves of a split Gaussian move, in standard deviations.",
              between(0, 10));
  options.add("seed", seed, "Seed of the random choices.");
}

std::vector<int> allot_gaussians(std::span<const double> occupancies, int total, double power,
                                 double min_count) {
  std::vector<int> sizes(occupancies.size(), 1);
  std::priority_queue<std::pair<double, int>> claims;
  const auto claim_another = [&](int p) {
    if (occupancies[p] > (sizes[p] + 1) * min_count) {
      claims.emplace(std::pow(occupancies[p], power) / sizes[p], p);
    }
  };
  for (int p = 0; p < std::ssize(sizes); ++p) claim_another(p);
  for (auto given = std::ssize(sizes); given < total && !claims.empty(); ++given) {
    const int p = claims.top().second;
    claims.pop();
    ++sizes[p];
    claim_another(p);
  }
  return sizes;
}

void resize_mixtures(GmmModel& model, std::span<const double> occupancies,
                     const MixUpOptions& options) {
  QUORUM_ASSERT(occupancies.size() == model.pdfs.size());
  if (options.mix_down > 0) {
    const auto sizes =
        allot_gaussians(occupancies, options.mix_down, options.power, options.min_count);
    for (int p = 0; p < model.num_pdfs(); ++p) {
      if (model.pdfs[p].size() > sizes[p]) merge_mixture(model.pdfs[p], sizes[p]);
    }
  }
  if (options.mix_up > 0) {
    const auto sizes =
        allot_gaussians(occupancies, options.mix_up, options.power, options.min_count);
    for (int p = 0; p < model.num_pdfs(); ++p) {
      if (model.pdfs[p].size() >= sizes[p]) continue;
      // With the size in the key, each iteration of training splits in new directions.
      Random random(options.seed, fmt::format("{} {}", p, model.pdfs[p].size()));
      split_mixture(model.pdfs[p], sizes[p], options.perturb_factor, random);
    }
  }
}

void write_occupancies(const std::string& file, std::span<const double> occupancies,
                       Format format) {
  if (file.empty()) return;
  write_object(file, std::vector<float>(occupancies.begin(), occupancies.end()), format);
}

}  // namespace quorum
