#include "combine/learning/judged_slots.h"

#include "combine/corridor.h"
#include "score/edit.h"

namespace quorum {
namespace {

constexpr int kShortestPiece = 48;
/// Past this many slots without agreement of all, that of one system with the reference must do.
constexpr int kLongPiece = 256;
/// The slots of agreement on either side of a cut.
constexpr int kAgreementAtCut = 3;

/// An error that no choice could avoid costs more than all the dissent in a slot.
struct TruthCosts {
  const std::vector<Words>& slots;
  const Words& reference;
  std::int64_t num_systems;

  std::int64_t cost(std::int64_t votes) const {
    return votes == 0 ? 4 * num_systems : num_systems - votes;
  }
  std::int64_t pair(int i, int j) const { return cost(std::ranges::count(slots[i], reference[j])); }
  std::int64_t skip_first(int i) const { return cost(std::ranges::count(slots[i], kNoWord)); }
  std::int64_t skip_second(int) const { return cost(0); }
};

std::vector<Piece> cut_into_pieces(const std::vector<Link>& links, const TruthCosts& costs) {
  const int num_slots = static_cast<int>(costs.slots.size());
  std::vector<Piece> pieces(1);
  int all_agree = 0;  // For how many links so far.
  int one_agrees = 0;
  for (const auto [slot, word] : links) {
    const bool paired = slot != Link::kGap && word != Link::kGap;
    const std::int64_t cost = paired ? costs.pair(slot, word) : costs.cost(0);
    all_agree = cost == 0 ? all_agree + 1 : 0;
    one_agrees = cost < costs.cost(0) ? one_agrees + 1 : 0;
    const Piece cut{slot + 1 - kAgreementAtCut, word + 1 - kAgreementAtCut};
    const int length = cut.slot - pieces.back().slot;
    if ((length < kLongPiece ? all_agree : one_agrees) >= 2 * kAgreementAtCut &&
        std::min(length, num_slots - cut.slot) >= kShortestPiece) {
      pieces.push_back(cut);
    }
  }
  pieces.push_back({num_slots, static_cast<int>(costs.reference.size())});
  return pieces;
}

}  // namespace

int JudgedSlots::errors(int piece, const Words& choices, const Vocabulary& vocabulary) const {
  const Piece from = pieces[piece];
  const Piece to = pieces[piece + 1];
  return edit_distance(
      std::span(*reference).subspan(from.word, to.word - from.word),
      vocabulary.scored(Words(choices.begin() + from.slot, choices.begin() + to.slot)));
}

JudgedSlots judge_slots(const Ballots& ballots, const SystemWeights& weights,
                        const Words& reference, const Vocabulary& vocabulary) {
  constexpr int kMargin = 8;
  std::vector<Words> slots = offered_words(ballots, weights);
  Words commonest;
  for (Words& slot : slots) {
    const std::size_t size = slot.size();
    slot = vocabulary.scored(std::move(slot));
    slot.resize(size, kNoWord);
    commonest.push_back(
        std::ranges::max(slot, {}, [&](WordId word) { return std::ranges::count(slot, word); }));
  }
  const TruthCosts costs{slots, reference, std::ssize(weights) - std::ranges::count(weights, 0.0F)};
  const std::vector<Link> links =
      align_within(corridor_between(commonest, reference, kMargin), costs);
  Words truth;
  for (const auto [slot, word] : links) {
    if (slot != Link::kGap) truth.push_back(word == Link::kGap ? kNoWord : reference[word]);
  }
  return {&reference, std::move(truth), cut_into_pieces(links, costs)};
}

WordId scored_word(WordId word, const Vocabulary& vocabulary) {
  const Words scored = vocabulary.scored({word});
  return scored.empty() ? kNoWord : scored[0];
}

}  // namespace quorum
