#include "gmm/accumulator.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <thread>

#include "gmm/mixture_kernels.h"

namespace quorum {
namespace {

/// How many frames are summed in floats before the sums are added to doubles. A variance is a
/// difference of such sums, so their rounding error must stay small. So few also fit in L1.
constexpr int kRunFrames = 96;

/// Smaller weights add nothing, and would lead to denormal products.
constexpr float kLeastFrameWeight = 1e-15F;

struct WeightedRow {
  int row;
  float weight;
};

/// Frames of many utterances. Bucket 2·pdf has a pdf's positive weights, the next its negative
/// ones.
struct Chunk {
  Matrix scored, summed;  // The second is empty if the scored frames are the ones summed.
  int num_rows = 0;
  Ragged<WeightedRow> buckets;
};

struct BucketTotals {
  double log_likelihood = 0, frames = 0;
};

/// A chunk holds dozens of frames for each pdf, so fetching a pdf's parameters and sums pays off.
int chunk_capacity(const GmmModel& model) {
  return std::clamp(12 * model.num_gaussians(), 1 << 13, 1 << 18);
}

/// The Viterbi approximation: each frame's likeliest Gaussian gets a posterior of 1.
void keep_best_gaussians(int size, std::size_t num_frames, const MixtureBuffers& buffers) {
  for (std::size_t i = 0; i < num_frames; ++i) {
    const auto posterior = [&](int g) -> float& {
      return buffers.posteriors[g * buffers.stride + i];
    };
    int best = 0;
    for (int g = 1; g < size; ++g) best = posterior(g) > posterior(best) ? g : best;
    buffers.log_likelihoods[i] += std::log(posterior(best));
    for (int g = 0; g < size; ++g) posterior(g) = g == best ? 1 : 0;
  }
}

/// One thread's workspace.
class BucketSummer {
 public:
  explicit BucketSummer(bool best_gaussian) : best_gaussian_(best_gaussian) {}

  /// Accumulates one bucket, and returns `totals` plus that bucket's totals.
  BucketTotals add(const Gmm& gmm, const Chunk& chunk, std::span<const WeightedRow> bucket,
                   PdfStats& stats, BucketTotals totals) {
    const std::size_t size = (gmm.size() + 1) * kRunFrames + gmm.dim() * kMixtureLanes;
    if (memory_.size() < size + kMixtureLanes) memory_.resize(size + kMixtureLanes);
    float* const start =
        memory_.data() + -reinterpret_cast<std::uintptr_t>(memory_.data()) % 64 / 4;
    const MixtureBuffers buffers{start + kRunFrames, start, start + (gmm.size() + 1) * kRunFrames,
                                 kRunFrames};
    while (!bucket.empty()) {
      const std::size_t count = std::min<std::size_t>(kRunFrames, bucket.size());
      for (std::size_t i = 0; i < count; ++i) {
        rows_[i] = bucket[i].row;
        weights_[i] = bucket[i].weight;
      }
      const std::span rows(rows_.data(), count);
      score_mixture(gmm, chunk.scored, rows, buffers);
      if (best_gaussian_) keep_best_gaussians(gmm.size(), count, buffers);
      add_moments(chunk.summed.empty() ? chunk.scored : chunk.summed, rows,
                  {weights_.data(), count}, buffers, stats);
      for (std::size_t i = 0; i < count; ++i) {
        totals.log_likelihood += weights_[i] * buffers.log_likelihoods[i];
        totals.frames += weights_[i];
      }
      bucket = bucket.subspan(count);
    }
    return totals;
  }

 private:
  bool best_gaussian_;
  std::vector<float> memory_;  // Used from its first whole cache line on.
  std::array<int, kRunFrames> rows_{};
  std::array<float, kRunFrames> weights_{};
};

}  // namespace

class Accumulator::Impl {
 public:
  Impl(const GmmModel& model, int num_threads, int stats_dim)
      : model_(model),
        num_threads_(num_threads),
        stats_dim_(stats_dim),
        capacity_(chunk_capacity(model)),
        totals_(2 * model.pdfs.size()) {}

  void add(const Matrix& scored, const Matrix* summed, const FrameWeights& weights) {
    QUORUM_ASSERT(scored.rows() == weights.size() && scored.cols() == model_.dim());
    for (int t = 0; t < weights.size(); ++t) {
      if (weights[t].empty()) continue;
      copy_row(scored.row(t), filling_.scored);
      if (summed != nullptr) copy_row(summed->row(t), filling_.summed);
      for (const auto [pdf, weight] : weights[t]) {
        QUORUM_ASSERT(to_int(pdf) >= 0 && to_int(pdf) < model_.num_pdfs());
        if (std::abs(weight) < kLeastFrameWeight) continue;
        const int side = weight < 0 ? 1 : 0;
        has_weights_[side] = true;
        entries_.push_back({2 * to_int(pdf) + side, {filling_.num_rows, std::abs(weight)}});
      }
      if (++filling_.num_rows == capacity_) start_chunk();
    }
  }

  GmmStats take(int side) {
    start_chunk();
    finish_chunk();
    prepare(side);
    GmmStats stats = std::exchange(sides_[side], {});
    has_weights_[side] = false;
    for (int p = 0; p < model_.num_pdfs(); ++p) {
      const BucketTotals totals = std::exchange(totals_[2 * p + side], {});
      stats.log_likelihood += totals.log_likelihood;
      stats.frames += totals.frames;
    }
    return stats;
  }

  int stats_dim() const { return stats_dim_; }

 private:
  struct Entry {
    int bucket;
    WeightedRow value;
  };

  void copy_row(std::span<const float> row, Matrix& rows) const {
    if (rows.empty()) rows = Matrix(capacity_ + kMomentOverrun, static_cast<int>(row.size()));
    std::ranges::copy(row, rows.row(filling_.num_rows).begin());
  }

  /// ML training has no negative weights, and should not pay for their statistics.
  void prepare(int side) {
    if (sides_[side].pdfs.empty()) sides_[side] = GmmStats(model_, stats_dim_);
  }

  /// Sets the other threads to work on the chunk just filled. This one joins them once it has
  /// filled the next.
  void start_chunk() {
    filling_.buckets = Ragged<WeightedRow>::grouped(
        2 * model_.num_pdfs(), entries_, [](const Entry& entry) { return entry.bucket; },
        [](const Entry& entry) { return entry.value; });
    entries_.clear();
    finish_chunk();
    for (const int side : {0, 1}) {
      if (has_weights_[side]) prepare(side);
    }
    std::swap(filling_, summing_);
    next_bucket_ = 0;
    for (int i = 1; i < num_threads_; ++i) helpers_.emplace_back([this] { sum_buckets(); });
    if (helpers_.empty()) {
      sum_buckets();
      std::swap(filling_, summing_);  // Reuse the buffer that is already in the cache.
      summing_.buckets = {};
    }
    filling_.num_rows = 0;
  }

  void finish_chunk() {
    sum_buckets();
    helpers_.clear();
  }

  void sum_buckets() {
    BucketSummer summer(model_.best_gaussian);
    for (int b = next_bucket_++; b < summing_.buckets.size(); b = next_bucket_++) {
      if (summing_.buckets[b].empty()) continue;
      totals_[b] = summer.add(model_.pdfs[b / 2], summing_, summing_.buckets[b],
                              sides_[b % 2].pdfs[b / 2], totals_[b]);
    }
  }

  const GmmModel& model_;
  const int num_threads_, stats_dim_, capacity_;

  Chunk filling_;
  std::vector<Entry> entries_;
  std::array<bool, 2> has_weights_{};

  alignas(64) Chunk summing_;
  std::array<GmmStats, 2> sides_;
  std::vector<BucketTotals> totals_;
  std::atomic<int> next_bucket_ = 0;
  std::vector<std::jthread> helpers_;  // Last, so joined before other members are destroyed.
};

Accumulator::Accumulator(const GmmModel& model, int num_threads, int stats_dim)
    : impl_(std::make_unique<Impl>(model, num_threads, stats_dim > 0 ? stats_dim : model.dim())) {}

Accumulator::~Accumulator() = default;

void Accumulator::add(const Matrix& features, const FrameWeights& weights) {
  QUORUM_ASSERT(features.cols() == impl_->stats_dim());
  impl_->add(features, nullptr, weights);
}

void Accumulator::add(const Matrix& scored, const Matrix& summed, const FrameWeights& weights) {
  QUORUM_ASSERT(summed.rows() == scored.rows() && summed.cols() == impl_->stats_dim());
  impl_->add(scored, &summed, weights);
}

GmmStats Accumulator::take_positive() { return impl_->take(0); }
GmmStats Accumulator::take_negative() { return impl_->take(1); }

}  // namespace quorum
