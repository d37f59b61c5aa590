#include "gmm/phone_questions.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "base/log_math.h"
#include "base/random.h"

namespace quorum {
namespace {

constexpr int kBisectionTries = 20;

struct Bisection {
  std::array<std::vector<int>, 2> sides;
  double log_likelihood = kLogZero;
};

/// Two-way clustering: from a random start, moves one member at a time while the likelihood rises.
Bisection bisect_once(std::vector<int> members, const std::vector<Moments>& moments, double floor,
                      Random& random) {
  random.shuffle(members);
  std::vector<int> side_of(members.size());
  std::array<Moments, 2> sums{Moments(moments[0].size()), Moments(moments[0].size())};
  std::array<int, 2> sizes{};
  const auto put = [&](std::size_t i, int side, int sign) {
    pool(sums[side], moments[members[i]], sign);
    sizes[side] += sign;
  };
  const auto move = [&](std::size_t i) {
    put(i, side_of[i], -1);
    put(i, side_of[i] ^= 1, 1);
  };
  const auto score = [&] {
    return own_log_likelihood(sums[0], floor) + own_log_likelihood(sums[1], floor);
  };
  for (std::size_t i = 0; i < members.size(); ++i) put(i, side_of[i] = i % 2, 1);

  Bisection result{.log_likelihood = score()};
  for (bool moved = true; std::exchange(moved, false);) {
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (sizes[side_of[i]] == 1) continue;
      move(i);
      if (const double now = score(); now > result.log_likelihood + 1e-3) {
        result.log_likelihood = now;
        moved = true;
      } else {
        move(i);
      }
    }
  }
  for (std::size_t i = 0; i < members.size(); ++i) result.sides[side_of[i]].push_back(members[i]);
  return result;
}

std::vector<Moments> middle_state_moments(const PhoneSets& sets, const TreeStats& stats,
                                          const Topology& topology, int central_position) {
  std::map<std::pair<int, int>, int> set_of_state;  // By phone and pdf class.
  for (int s = 0; s < std::ssize(sets); ++s) {
    for (const PhoneId phone : sets[s]) {
      set_of_state[{to_int(phone), num_pdf_classes(topology.hmm(phone)) / 2}] = s;
    }
  }
  std::vector<Moments> moments(sets.size(), Moments(1 + 2 * stats.dim()));
  for (int i = 0; i < stats.size(); ++i) {
    const StateContext& context = stats.context(i);
    const auto found = set_of_state.find({context[central_position], context[kPdfClassKey]});
    if (found != set_of_state.end()) pool(moments[found->second], stats.moments(i));
  }
  return moments;
}

}  // namespace

PhoneSets cluster_phone_sets(const PhoneSets& sets, const TreeStats& stats,
                             const Topology& topology, int central_position) {
  const auto moments = middle_state_moments(sets, stats, topology, central_position);
  std::vector<std::vector<int>> groups(1, std::vector<int>(sets.size()));
  std::iota(groups[0].begin(), groups[0].end(), 0);
  Random random(0);
  for (std::size_t g = 0; g < groups.size(); ++g) {
    if (groups[g].size() < 2) continue;
    Bisection best = bisect_once(groups[g], moments, stats.variance_floor(), random);
    for (int attempt = 1; attempt < kBisectionTries; ++attempt) {
      Bisection next = bisect_once(groups[g], moments, stats.variance_floor(), random);
      if (next.log_likelihood > best.log_likelihood) best = std::move(next);
    }
    groups.insert(groups.end(), best.sides.begin(), best.sides.end());
  }

  // The first group, of all phones, asks whether there is a phone or the edge of the utterance.
  PhoneSets questions;
  for (const std::vector<int>& group : groups) {
    std::vector<PhoneId>& phones = questions.emplace_back();
    for (const int s : group) phones.insert(phones.end(), sets[s].begin(), sets[s].end());
    std::ranges::sort(phones);
  }
  return questions;
}

}  // namespace quorum
