#include "combine/cnc.h"

#include "base/parallel.h"
#include "combine/corridor.h"
#include "io/table.h"

namespace quorum {
namespace {

using NetworkSlot = ConfusionNetwork::Slot;
using SlotEntry = ConfusionNetwork::Entry;

/// The weighted mean of some systems' slots.
struct MeanSlot {
  std::vector<SlotEntry> words;  // By id, without kNoWord.
  float mass = 0;                // Their sum.
  TimeSpan time;
};

MeanSlot mean_slot(std::span<const NetworkSlot* const> slots, std::span<const float> weights) {
  MeanSlot mean;
  double all_weight = 0;
  double all_mass = 0;
  for (std::size_t k = 0; k < slots.size(); ++k) {
    if (slots[k] == nullptr) continue;
    all_weight += weights[k];
    for (const auto& [word, posterior] : slots[k]->entries) {
      if (word == kNoWord) continue;
      const float mass = weights[k] * posterior;
      auto place = std::ranges::lower_bound(mean.words, word, {}, &SlotEntry::word);
      if (place == mean.words.end() || place->word != word) {
        place = mean.words.insert(place, {word, 0});
      }
      place->posterior += mass;
      all_mass += mass;
      mean.time.begin += double{mass} * slots[k]->begin;
      mean.time.end += double{mass} * slots[k]->end;
    }
  }
  if (all_mass <= 0) return {};
  for (SlotEntry& entry : mean.words) entry.posterior /= static_cast<float>(all_weight);
  mean.mass = static_cast<float>(all_mass / all_weight);
  mean.time = {mean.time.begin / all_mass, mean.time.end / all_mass};
  return mean;
}

/// The posterior that two slots give to the same words.
double common_posterior(const MeanSlot& a, const MeanSlot& b) {
  double sum = 0;
  auto other = b.words.begin();
  for (const auto& [word, posterior] : a.words) {
    while (other != b.words.end() && other->word < word) ++other;
    if (other == b.words.end()) break;
    if (other->word == word) sum += std::sqrt(posterior * other->posterior);
  }
  return sum;
}

/// A pair earns for its common words, and for rival words that cover the same stretch of speech.
/// Both are in units of posterior, so a faint slot cannot draw a strong one from its match.
struct PairingCosts {
  static constexpr double kFarthestFrames = 30;
  static constexpr double kUnit = 1e9;

  const std::vector<MeanSlot>&first, &second;

  std::int64_t pair(int i, int j) const {
    const MeanSlot& a = first[i];
    const MeanSlot& b = second[j];
    if (shared_time(a.time, b.time) < -kFarthestFrames) return 1;
    const double near = closeness(a.time, b.time);
    const double gain =
        common_posterior(a, b) * (1 + near) + std::min(a.mass, b.mass) * (near + 0.2);
    return -static_cast<std::int64_t>(gain * kUnit);
  }
  std::int64_t skip_first(int) const { return 0; }
  std::int64_t skip_second(int) const { return 0; }
};

/// It holds every pair of slots that are near enough to be paired, even if times run backwards.
Corridor corridor_in_time(const std::vector<MeanSlot>& first, const std::vector<MeanSlot>& second) {
  const int n = static_cast<int>(first.size());
  const int m = static_cast<int>(second.size());
  std::vector<double> latest_end(m);      // Up to each slot of the second.
  std::vector<double> earliest_begin(m);  // From each on.
  for (int j = 0, back = m - 1; j < m; ++j, --back) {
    latest_end[j] = std::max(second[j].time.end, j > 0 ? latest_end[j - 1] : 0);
    earliest_begin[back] = second[back].time.begin;
    if (j > 0) earliest_begin[back] = std::min(earliest_begin[back], earliest_begin[back + 1]);
  }
  const auto count_below = [](const std::vector<double>& times, double limit) {
    return static_cast<int>(std::ranges::lower_bound(times, limit) - times.begin());
  };
  constexpr double kReach = PairingCosts::kFarthestFrames + 1;
  // Pairing slot i takes a step from row i to the next, so both rows must hold its partners.
  Corridor corridor{std::vector(n + 1, 0), std::vector(n + 1, m)};
  for (int i = n - 1, least = m; i >= 0; --i) {
    least = std::min(least, count_below(latest_end, first[i].time.begin - kReach));
    corridor.first[i + 1] = least;
  }
  for (int i = 0, most = 0; i < n; ++i) {
    most = std::max(
        {most, corridor.first[i + 1], count_below(earliest_begin, first[i].time.end + kReach)});
    corridor.last[i] = most;
  }
  return corridor;
}

const NetworkSlot* silent_slot() {
  static const NetworkSlot kSilent{.entries = {{kNoWord, 1}}};
  return &kSilent;
}

/// Aligns system k, afresh, with the mean of the others that are `present`.
JointSlots place_network(const JointSlots& joint, const Networks& present, int k) {
  const std::vector<float> equal(joint.cols(), 1);
  std::vector<float> others = equal;
  others[k] = 0;
  std::vector<int> rows;
  std::vector<MeanSlot> means;
  for (int r = 0; r < joint.rows(); ++r) {
    MeanSlot mean = mean_slot(joint.row(r), others);
    if (mean.words.empty()) continue;
    rows.push_back(r);
    means.push_back(std::move(mean));
  }
  std::vector<const NetworkSlot*> slots;
  std::vector<MeanSlot> own;
  for (const NetworkSlot& slot : present[k]->slots) {
    const NetworkSlot* const address = &slot;
    MeanSlot mean = mean_slot({&address, 1}, equal);
    if (mean.words.empty()) continue;
    slots.push_back(address);
    own.push_back(std::move(mean));
  }

  const std::vector<Link> links =
      interleave_gaps(align_within(corridor_in_time(means, own), PairingCosts{means, own}),
                      [&](int i, int j) { return means[i].time.middle() <= own[j].time.middle(); });
  JointSlots placed(std::ssize(links), joint.cols());
  for (int r = 0; r < placed.rows(); ++r) {
    const auto [row, slot] = links[r];
    for (int c = 0; c < placed.cols(); ++c) {
      if (present[c] == nullptr) continue;
      placed(r, c) = row == Link::kGap ? silent_slot() : joint(rows[row], c);
    }
    placed(r, k) = slot == Link::kGap ? silent_slot() : slots[slot];
  }
  return placed;
}

/// The mean of the slots' times, each weighted by what it gives to `word`.
TimeSpan time_of_word(std::span<const NetworkSlot* const> slots, const SystemWeights& weights,
                      WordId word) {
  TimeSpan sum;
  double all = 0;
  for (std::size_t k = 0; k < slots.size(); ++k) {
    if (slots[k] == nullptr) continue;
    const auto entry = std::ranges::find(slots[k]->entries, word, &SlotEntry::word);
    if (entry == slots[k]->entries.end()) continue;
    const double share = double{weights[k]} * entry->posterior;
    sum = {sum.begin + share * slots[k]->begin, sum.end + share * slots[k]->end};
    all += share;
  }
  return {sum.begin / all, sum.end / all};
}

}  // namespace

void CncOptions::register_with(Options& options) {
  add_weights_option(options, weights);
  options.add("null-scale", null_scale,
              "Multiplies the posterior of no word. Above 1, fewer words are written.",
              between(0, 1e3));
}

std::string CncOptions::to_config() const {
  return fmt::format("--null-scale={:g}\n--weights={}\n", null_scale, format_weights(weights));
}

JointSlots align_networks(const Networks& networks) {
  const int size = std::ssize(networks);
  JointSlots joint(0, size);
  Networks present(size);
  int num_present = 0;
  for (int k = 0; k < size; ++k) {
    if ((present[k] = networks[k]) == nullptr) continue;
    joint = place_network(joint, present, k);
    ++num_present;
  }
  // The first systems were placed knowing little, so each is placed again among all the others.
  for (int k = 0; k < size && num_present > 2; ++k) {
    if (present[k] != nullptr) joint = place_network(joint, present, k);
  }
  return joint;
}

TimedWords consensus_words(const JointSlots& slots, const CncOptions& options) {
  TimedWords words;
  for (int r = 0; r < slots.rows(); ++r) {
    const MeanSlot mean = mean_slot(slots.row(r), options.weights);
    if (mean.words.empty()) continue;
    const SlotEntry best = std::ranges::max(mean.words, {}, &SlotEntry::posterior);
    if (best.posterior <= options.null_scale * std::max(0.0F, 1 - mean.mass)) continue;
    words.push_back({best.word, std::min(best.posterior, 1.0F),
                     time_of_word(slots.row(r), options.weights, best.word)});
  }
  return words;
}

std::vector<NetworkTable> read_network_tables(const std::vector<std::string>& specifiers,
                                              const Vocabulary& vocabulary) {
  std::vector<NetworkTable> systems;
  for (const std::string& specifier : specifiers) {
    systems.push_back({specifier, read_table<ConfusionNetwork>(specifier)});
    if (systems.back().networks.empty()) fail("{}: the table is empty", specifier);
    for (const auto& [key, network] : systems.back().networks) {
      try {
        for (const NetworkSlot& slot : network.slots) {
          for (const SlotEntry& entry : slot.entries) vocabulary.check(entry.word);
        }
      } catch (const Error& error) {
        fail("{}: {}: {}", specifier, key, error.what());
      }
    }
  }
  return systems;
}

Networks networks_of(const std::vector<NetworkTable>& systems, const std::string& key,
                     const SystemWeights& weights) {
  Networks networks(systems.size());
  for (std::size_t k = 0; k < systems.size(); ++k) {
    const auto found = systems[k].networks.find(key);
    if (weights[k] > 0 && found != systems[k].networks.end()) networks[k] = &found->second;
  }
  return networks;
}

Ctm combine_networks(const std::vector<NetworkTable>& systems, const CncOptions& options,
                     double frame_shift, int num_threads) {
  Ctm result;
  for (const NetworkTable& system : systems) {
    for (const auto& entry : system.networks) {
      result.tracks.try_emplace(entry.first, Track{entry.first, "1"});
    }
  }
  for (const NetworkTable& system : systems) {
    if (const auto absent = keys_missing(result.tracks, system.networks); !absent.empty()) {
      warn("{}: no network for {} of {} utterances ({}); the other systems decide those",
           system.name, absent.size(), result.tracks.size(), list_keys(absent));
    }
  }

  std::vector<Track*> tracks;
  for (auto& entry : result.tracks) tracks.push_back(&entry.second);
  parallel_for(num_threads, std::ssize(tracks), [&](int i) {
    Track& track = *tracks[i];
    track.words = consensus_words(
        align_networks(networks_of(systems, track.recording, options.weights)), options);
    for (TimedWord& word : track.words) {
      word.time = {word.time.begin * frame_shift, word.time.end * frame_shift};
    }
  });
  return result;
}

}  // namespace quorum
