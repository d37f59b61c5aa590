#include "criterion/accuracy.h"

#include <algorithm>

namespace quorum {

FrameAccuracy FrameAccuracy::for_boosting(const Transitions& transitions,
                                          std::span<const PhoneId> silence, float silence_error) {
  const std::vector<bool> silent = phone_flags(transitions.topology(), silence);
  FrameAccuracy accuracy;
  accuracy.rewards_.resize(transitions.num_ids() + 1);
  for (int i = 1; i <= transitions.num_ids(); ++i) {
    const int phone = to_int(transitions.phone(TransitionId{i}));
    accuracy.rewards_[i] = {
        .unit = phone, .if_other = silent[phone] ? 1 - silence_error : 0, .if_same = 1};
  }
  return accuracy;
}

FrameAccuracy FrameAccuracy::for_minimum_error(const Transitions& transitions, Unit unit,
                                               std::span<const PhoneId> silence,
                                               bool one_silence_class) {
  constexpr int kSilenceClass = -1;
  const std::vector<bool> silent = phone_flags(transitions.topology(), silence);
  FrameAccuracy accuracy;
  accuracy.rewards_.resize(transitions.num_ids() + 1);
  for (int i = 1; i <= transitions.num_ids(); ++i) {
    const int phone = to_int(transitions.phone(TransitionId{i}));
    const int own = unit == Unit::kPhone ? phone : to_int(transitions.pdf(TransitionId{i}));
    accuracy.rewards_[i] = {.unit = silent[phone] && one_silence_class ? kSilenceClass : own,
                            .if_other = 0,
                            .if_same = silent[phone] && !one_silence_class ? 0.0F : 1.0F};
  }
  return accuracy;
}

std::vector<double> FrameAccuracy::of_arcs(const Lattice& lattice,
                                           const Alignment& reference) const {
  std::vector<int> units(reference.size());
  std::ranges::transform(reference, units.begin(),
                         [&](TransitionId id) { return rewards_[to_int(id)].unit; });
  return sum_over_frames(lattice, reference, [&](int t, TransitionId id) {
    const Reward& reward = rewards_[to_int(id)];
    return reward.unit == units[t] ? reward.if_same : reward.if_other;
  });
}

Lattice boost_errors(Lattice lattice, const Alignment& reference, const FrameAccuracy& accuracy,
                     float boost) {
  const std::vector<double> accuracies = accuracy.of_arcs(lattice, reference);
  const auto arcs = lattice.arcs.values();
  for (std::size_t a = 0; a < arcs.size(); ++a) {
    arcs[a].graph_cost -= static_cast<float>(boost * (arcs[a].num_frames - accuracies[a]));
  }
  return lattice;
}

}  // namespace quorum
