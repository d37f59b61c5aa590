#include "lattice/rescore.h"

#include <array>
#include <vector>

#include "lattice/stretches.h"

namespace quorum {
namespace {

/// The distinct pdfs that a block needs.
class NeededPdfs {
 public:
  explicit NeededPdfs(int num_pdfs) : list_(num_pdfs + 1), listed_(num_pdfs) {}

  /// Has no branch, since a change of pdf comes every few frames and cannot be predicted.
  void add(const Lattice& lattice, std::span<const Stretch> stretches,
           const Transitions& transitions) {
    std::size_t size = size_;
    for (const Stretch& stretch : stretches) {
      stretch.for_each_frame(lattice, [&](TransitionId id, int) {
        const PdfId pdf = transitions.pdf(id);
        list_[size] = pdf;
        size += 1 - listed_[to_int(pdf)];
        listed_[to_int(pdf)] = 1;
      });
    }
    size_ = size;
  }

  std::span<const PdfId> list() const { return {list_.data(), size_}; }

  void clear() {
    for (const PdfId pdf : list()) listed_[to_int(pdf)] = 0;
    size_ = 0;
  }

 private:
  std::vector<PdfId> list_;
  std::vector<std::uint32_t> listed_;
  std::size_t size_ = 0;
};

void add_acoustic_costs(Lattice& lattice, std::span<const Stretch> stretches,
                        const Transitions& transitions, std::span<const BlockScores> scores) {
  for (const Stretch& stretch : stretches) {
    double log_likelihood = 0;
    stretch.for_each_frame(lattice, [&](TransitionId id, int lane) {
      log_likelihood += scores[to_int(transitions.pdf(id))][lane];
    });
    float& cost = lattice.arcs.values()[stretch.arc].acoustic_cost;
    cost = static_cast<float>(cost - log_likelihood);
  }
}

}  // namespace

void check_path(std::span<const TransitionId> ids, const Transitions& transitions) {
  transitions.check(ids);
  PhoneId phone = kNoPhone;
  int hmm_state = 0;
  for (const TransitionId id : ids) {
    if (transitions.is_self_loop(id)) continue;
    if (transitions.hmm_state(id) != hmm_state ||
        (phone != kNoPhone && transitions.phone(id) != phone)) {
      fail("transition id {} is out of place in its phone; was this made with another model?",
           to_int(id));
    }
    phone = transitions.ends_phone(id) ? kNoPhone : transitions.phone(id);
    hmm_state = transitions.ends_phone(id) ? 0 : transitions.next_hmm_state(id);
  }
}

void check_lattice(const Lattice& lattice, const Transitions& transitions) {
  if (lattice.empty()) fail_utterance("the lattice is empty");
  transitions.check(lattice.transitions);
  // Another tree's ids may well be in range. One path is enough to show them up.
  Alignment path;
  for (int state = 0; state + 1 < lattice.num_states(); state = lattice.arcs[state][0].to) {
    const auto ids = lattice.alignment(lattice.arcs[state][0]);
    path.insert(path.end(), ids.begin(), ids.end());
  }
  check_path(path, transitions);
}

void rescore(std::span<Lattice* const> lattices, const Transitions& transitions, Scorer& scorer,
             float old_scale) {
  QUORUM_ASSERT(scorer.num_pdfs() >= transitions.num_pdfs());
  std::vector<Ragged<Stretch>> stretches;
  for (Lattice* lattice : lattices) {
    const std::vector<int> times = state_times(*lattice);
    if (times.back() != scorer.num_frames()) {
      fail_utterance("the lattice has {} frames, but the features have {}", times.back(),
                     scorer.num_frames());
    }
    stretches.push_back(stretches_by_block(*lattice, times, [](std::uint32_t) { return true; }));
    for (Lattice::Arc& arc : lattice->arcs.values()) {
      arc.acoustic_cost = old_scale == 0 ? 0 : old_scale * arc.acoustic_cost;
    }
  }

  NeededPdfs needed(scorer.num_pdfs());
  std::vector<BlockScores> scores(scorer.num_pdfs());
  for (int block = 0; block < scorer.num_blocks(); ++block) {
    for (std::size_t i = 0; i < lattices.size(); ++i) {
      needed.add(*lattices[i], stretches[i][block], transitions);
    }
    scorer.score(block, needed.list(), scores);
    needed.clear();
    for (std::size_t i = 0; i < lattices.size(); ++i) {
      add_acoustic_costs(*lattices[i], stretches[i][block], transitions, scores);
    }
  }
}

Lattice rescored(Lattice lattice, const Transitions& transitions, Scorer& scorer, float old_scale) {
  check_lattice(lattice, transitions);
  rescore(std::array{&lattice}, transitions, scorer, old_scale);
  return lattice;
}

}  // namespace quorum
