#include "lattice/posteriors.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "lattice/stretches.h"

namespace quorum {
namespace {

/// Sums by id and frame within one block. Only the ids that occur in it have a row.
template <Id T>
class BlockSums {
 public:
  /// Ids lie in 0 to `id_limit` - 1.
  explicit BlockSums(int id_limit) : row_of_(id_limit, kNoRow) {}

  void add(T id, int lane, double weight) {
    int& row = row_of_[to_int(id)];
    if (row == kNoRow) {
      row = static_cast<int>(rows_.size());
      rows_.emplace_back();
      ids_.push_back(id);
    }
    rows_[row][lane] += weight;
  }

  /// Appends the first `num_frames` frames to `frames`, and starts a new block.
  void move_to(Ragged<Weighted<T>>& frames, int num_frames, double negligible) {
    std::ranges::sort(ids_);
    kept_.resize(ids_.size());
    for (int lane = 0; lane < num_frames; ++lane) {
      std::size_t count = 0;
      for (const T id : ids_) {
        const auto sum = static_cast<float>(rows_[row_of_[to_int(id)]][lane]);
        kept_[count] = {id, sum};
        count += std::abs(sum) > negligible ? 1 : 0;
      }
      frames.add_row({kept_.data(), count});
    }
    for (const T id : ids_) row_of_[to_int(id)] = kNoRow;
    ids_.clear();
    rows_.clear();
  }

 private:
  static constexpr int kNoRow = -1;

  std::vector<int> row_of_;
  std::vector<T> ids_;
  std::vector<std::array<double, kBlockFrames>> rows_;
  std::vector<Weighted<T>> kept_;
};

template <Id T, class IdOf>
Ragged<Weighted<T>> sum_by_frame(std::span<const ArcWeights> lattices, int id_limit, IdOf id_of,
                                 double negligible) {
  int num_frames = 0;
  std::vector<Ragged<Stretch>> stretches;
  for (const ArcWeights& arcs : lattices) {
    const std::vector<int> times = state_times(*arcs.lattice);
    QUORUM_ASSERT(stretches.empty() || times.back() == num_frames);
    num_frames = times.back();
    stretches.push_back(stretches_by_block(*arcs.lattice, times, [&](std::uint32_t a) {
      return std::abs(arcs.weights[a]) > negligible / 100;
    }));
  }

  Ragged<Weighted<T>> frames;
  BlockSums<T> sums(id_limit);
  for (int block = 0; frames.size() < num_frames; ++block) {
    for (std::size_t i = 0; i < lattices.size(); ++i) {
      for (const Stretch& stretch : stretches[i][block]) {
        const double weight = lattices[i].weights[stretch.arc];
        stretch.for_each_frame(*lattices[i].lattice, [&](TransitionId id, int lane) {
          sums.add(id_of(id), lane, weight);
        });
      }
    }
    sums.move_to(frames, std::min(kBlockFrames, num_frames - frames.size()), negligible);
  }
  return frames;
}

ArcPosteriors require_a_path(const Lattice& lattice, ArcPosteriors arcs) {
  if (lattice.empty()) fail_utterance("the lattice is empty");
  if (!std::isfinite(arcs.log_total)) fail_utterance("no path of the lattice has a finite cost");
  return arcs;
}

}  // namespace

ArcPosteriors arc_posteriors(const Lattice& lattice, Scales scales) {
  return require_a_path(lattice, forward_backward(lattice, scales));
}

ArcPosteriors arc_posteriors(const Lattice& lattice, std::span<const double> costs) {
  return require_a_path(lattice, forward_backward(lattice, costs));
}

Posterior sum_by_transition(const ArcWeights& arcs) {
  // With no model at hand, this keeps a damaged id from sizing the table.
  constexpr int kMostIds = 1 << 24;
  int highest = 0;
  for (const TransitionId id : arcs.lattice->transitions) {
    if (to_int(id) < 1 || to_int(id) > kMostIds) {
      fail("the lattice has the transition id {}; the data is damaged", to_int(id));
    }
    highest = std::max(highest, to_int(id));
  }
  return sum_by_frame<TransitionId>(
      {&arcs, 1}, highest + 1, [](TransitionId id) { return id; }, 0);
}

FrameWeights sum_by_pdf(std::span<const ArcWeights> lattices, const Transitions& transitions,
                        double negligible) {
  return sum_by_frame<PdfId>(
      lattices, transitions.num_pdfs(), [&](TransitionId id) { return transitions.pdf(id); },
      negligible);
}

}  // namespace quorum
