#include "transform/offset_gaussians.h"

#include <algorithm>

#include "base/random.h"
#include "gmm/moments.h"
#include "io/table.h"
#include "transform/gaussian_selector.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

constexpr double kClusterVarianceFloor = 0.001;

/// One round of EM in which each row of Moments is shared between its two best Gaussians.
Gmm refit_to_moments(const Gmm& gaussians, const Matrix& rows, double least_count) {
  const GaussianSelector selector(gaussians, 2);
  std::vector<Moments> sums(gaussians.size(), Moments(rows.cols()));
  for (int i = 0; const auto [g, posterior] : selector.select(rows)) {
    add_scaled(std::span(sums[g]), rows.row(i++ / selector.num_best()), posterior);
  }
  const auto count = [](const Moments& sum) { return sum[0]; };
  const double needed = std::min(least_count, count(std::ranges::max(sums, {}, count)));
  std::erase_if(sums, [&](const Moments& sum) { return count(sum) < needed; });
  return mixture_of(sums, kClusterVarianceFloor);
}

std::vector<Moments> moments_of_gaussians(const GmmModel& model) {
  std::vector<Moments> all;
  for (const Gmm& gmm : model.pdfs) {
    const DoubleMatrix means = gmm.means();
    for (int g = 0; g < gmm.size(); ++g) {
      Moments& moments = all.emplace_back(1 + 2 * gmm.dim(), 1.0);
      for (int d = 0; d < gmm.dim(); ++d) {
        moments[1 + d] = means(g, d);
        moments[1 + gmm.dim() + d] = means(g, d) * means(g, d) + 1 / gmm.inv_vars(g, d);
      }
    }
  }
  return all;
}

}  // namespace

// Merging pairs would cost the square of the model's size, so this is k-means from a random start.
Gmm cluster_gaussians(const GmmModel& model, int count) {
  constexpr int kRounds = 10;
  std::vector<Moments> all = moments_of_gaussians(model);
  Random(0).shuffle(all);
  Matrix rows(model.num_gaussians(), 1 + 2 * model.dim());
  for (int r = 0; r < rows.rows(); ++r) add_scaled(rows.row(r), all[r]);

  Gmm clusters =
      mixture_of(std::span(all).first(std::min(count, rows.rows())), kClusterVarianceFloor);
  for (int round = 0; round < kRounds; ++round) clusters = refit_to_moments(clusters, rows, 0.1);
  return clusters;
}

Gmm refit_gaussians(Gmm gaussians, const Matrix& frames, int rounds) {
  constexpr double kLeastFrames = 20;
  const Matrix rows = frame_moments(frames);
  for (int round = 0; round < rounds; ++round) {
    gaussians = refit_to_moments(gaussians, rows, kLeastFrames);
  }
  return gaussians;
}

Matrix sample_frames(const std::vector<std::string>& tables, int dim, int count, Batch& batch) {
  std::vector<float> reservoir;
  std::int64_t seen = 0;
  Random random(0);
  const auto offer = [&](std::span<const float> frame) {
    if (++seen <= count) {
      reservoir.insert(reservoir.end(), frame.begin(), frame.end());
    } else if (const std::int64_t place = random.below(seen); place < count) {
      std::ranges::copy(frame, &reservoir[place * dim]);
    }
  };
  for (const std::string& table : tables) {
    TableReader<Matrix> reader(table);
    batch.run(
        reader,
        [dim](const std::string&, Matrix frames) {
          check_features(frames, frames.rows(), dim);
          return frames;
        },
        [&](const std::string&, const Matrix& frames) {
          for (int t = 0; t < frames.rows(); ++t) offer(frames.row(t));
        });
  }
  batch.finish();
  if (seen == 0) fail("{} holds no frames", tables.front());
  return {static_cast<int>(std::min<std::int64_t>(seen, count)), dim, std::move(reservoir)};
}

}  // namespace quorum
