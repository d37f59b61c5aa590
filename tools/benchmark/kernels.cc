// Micro-benchmarks of the vector kernels, beside OpenBLAS on the same shapes.
#include <benchmark/benchmark.h>
#include <cblas.h>

#include <numeric>

#include "base/linalg.h"
#include "gmm/scorer.h"
#include "support/models.h"

namespace quorum::test {
namespace {

constexpr int kDim = 40;
constexpr int kFrames = 1024;

/// Exactly `num_pdfs` pdfs, as even in size as they can be. The scorer needs no transitions.
GmmModel model_of_size(int num_pdfs, int num_gaussians) {
  Random random(1);
  GmmModel model = small_system(random).model;
  model.pdfs.clear();
  for (int pdf = 0; pdf < num_pdfs; ++pdf) {
    model.pdfs.push_back(random_gmm((num_gaussians + pdf) / num_pdfs, kDim, random));
  }
  return model;
}

void count_flops(benchmark::State& state, double gaussians) {
  state.counters["flops"] = {4 * kDim * kFrames * gaussians,
                             benchmark::Counter::kIsIterationInvariantRate};
}

/// Scores every `stride`th pdf, log-sum-exp included: 1 as in decoding, 50 as in aligning.
void gaussian_scoring(benchmark::State& state) {
  const PackedGmms gmms(model_of_size(state.range(0), state.range(1)));
  Random random(2);
  const Matrix features = random_features(kFrames, kDim, random);
  std::vector<PdfId> pdfs;
  int gaussians = 0;
  for (int pdf = 0; pdf < gmms.num_pdfs(); pdf += state.range(2)) {
    gaussians += gmms.num_gaussians(pdfs.emplace_back(PdfId{pdf}));
  }
  std::vector<BlockScores> scores(gmms.num_pdfs());
  while (state.KeepRunning()) {
    GmmScorer scorer(gmms, features);
    for (int block = 0; block < scorer.num_blocks(); ++block) scorer.score(block, pdfs, scores);
  }
  count_flops(state, gaussians);
}
BENCHMARK(gaussian_scoring)
    ->ArgNames({"pdfs", "gaussians", "stride"})
    ->Args({1200, 8000, 1})
    ->Args({3500, 96000, 1})
    ->Args({1200, 8000, 50})
    ->Unit(benchmark::kMillisecond);

/// The product alone, in blocks of frames: ours, and one large enough for OpenBLAS's best rate.
void sgemm(benchmark::State& state) {
  Random random(3);
  const Matrix gaussians = random_features(state.range(0), 2 * kDim, random);
  const Matrix terms = random_features(state.range(1), 2 * kDim, random);
  Matrix densities(gaussians.rows(), terms.rows());
  while (state.KeepRunning()) {
    for (int t = 0; t < kFrames; t += terms.rows())
      add_product(densities, gaussians, transposed(terms));
  }
  count_flops(state, gaussians.rows());
  state.SetLabel(openblas_get_corename());
}
BENCHMARK(sgemm)
    ->ArgNames({"gaussians", "frames"})
    ->ArgsProduct({{8000, 96000}, {kBlockFrames, 256}})
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace quorum::test

BENCHMARK_MAIN();
