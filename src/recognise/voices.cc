#include "recognise/voices.h"

#include <algorithm>
#include <numeric>

#include "recognise/voice_clustering.h"

namespace quorum {
namespace {

// Two segments of one track are likelier to have one voice than two of different tracks.
constexpr double kThresholdInTrack = -100;
constexpr double kThresholdAcrossTracks = -70;
// What a change of voice costs, in log-likelihood.
constexpr double kChangeAtPause = 10;
constexpr double kChangeInSegment = 15;
constexpr int kRelabellings = 3;

/// The score of `print` for each voice, when `own` is taken out of the voice that has it.
void score_voices(const VoicePrint& print, const std::vector<VoicePrint>& voices, int its_voice,
                  const VoicePrint& own, std::span<double> scores) {
  for (int v = 0; v < std::ssize(voices); ++v) {
    constexpr double kDissolved = -1e9;
    scores[v] = voices[v].weight() > 0 ? same_voice_score(print, voices[v]) : kDissolved;
  }
  VoicePrint rest = voices[its_voice];
  rest.add(own, -1);
  scores[its_voice] = same_voice_score(print, rest);
}

}  // namespace

struct VoiceGrouper::Unit {
  VoiceTurn turn;
  int track;
  VoicePrint print;
};

VoiceGrouper::Unit VoiceGrouper::make_unit(std::span<const PhrasedSegment> segments, int index,
                                           std::size_t first, std::size_t end) const {
  const std::vector<Phrase>& phrases = segments[index].phrases;
  SoundStats stats;
  for (std::size_t p = first; p < end; ++p) stats.add(phrases[p].stats);
  return {{index, {phrases[first].frames.begin, phrases[end - 1].frames.end}, 0},
          segments[index].track,
          analyser_.print(stats, background_)};
}

std::vector<VoicePrint> VoiceGrouper::voice_prints(const std::vector<Unit>& units) const {
  std::vector<VoicePrint> voices = known_;
  for (const Unit& unit : units) {
    if (unit.turn.voice >= std::ssize(voices)) voices.resize(unit.turn.voice + 1);
    voices[unit.turn.voice].add(unit.print);
  }
  return voices;
}

/// Within each track first, and then across tracks and with the known voices.
void VoiceGrouper::cluster(std::vector<Unit>& units) const {
  const int num_known = static_cast<int>(known_.size());
  int next_voice = num_known;
  for (auto unit = units.begin(); unit != units.end();) {
    std::vector<VoicePrint> prints;
    for (auto same = unit; same != units.end() && same->track == unit->track; ++same) {
      prints.push_back(same->print);
    }
    const std::vector<int> clusters = cluster_prints(std::move(prints), {kThresholdInTrack});
    for (const int cluster : clusters) (unit++)->turn.voice = next_voice + cluster;
    next_voice += std::ranges::max(clusters) + 1;
  }
  const bool one_track = units.front().track == units.back().track;
  const std::vector<int> merged = cluster_prints(
      voice_prints(units),
      {one_track ? kThresholdInTrack : kThresholdAcrossTracks, num_known, most_voices_});
  for (Unit& unit : units) unit.turn.voice = merged[unit.turn.voice];
  for (int i = 0; i < kRelabellings; ++i) relabel(units);
}

/// Mends early mergers, now that the voices are better known, and favours long turns.
void VoiceGrouper::relabel(std::vector<Unit>& units) const {
  const std::vector<VoicePrint> voices = voice_prints(units);
  DoubleMatrix scores(static_cast<int>(units.size()), static_cast<int>(voices.size()));
  std::vector<double> change_costs(units.size());
  for (int u = 0; u < scores.rows(); ++u) {
    score_voices(units[u].print, voices, units[u].turn.voice, units[u].print, scores.row(u));
    if (u > 0 && units[u].track == units[u - 1].track) change_costs[u] = kChangeAtPause;
  }
  const std::vector<int> labels = best_labelling(scores, change_costs);
  for (std::size_t u = 0; u < units.size(); ++u) units[u].turn.voice = labels[u];
}

/// `units` are whole segments.
std::vector<VoiceGrouper::Unit> VoiceGrouper::split_at_changes(
    std::span<const PhrasedSegment> segments, const std::vector<Unit>& units) const {
  const std::vector<VoicePrint> voices = voice_prints(units);
  std::vector<Unit> parts;
  for (const Unit& unit : units) {
    const std::vector<Phrase>& phrases = segments[unit.turn.segment].phrases;
    DoubleMatrix scores(static_cast<int>(phrases.size()), static_cast<int>(voices.size()));
    for (int p = 0; p < scores.rows(); ++p) {
      score_voices(analyser_.print(phrases[p].stats, background_), voices, unit.turn.voice,
                   unit.print, scores.row(p));
    }
    const std::vector<int> labels =
        best_labelling(scores, std::vector(phrases.size(), kChangeInSegment));
    for (std::size_t first = 0, end = 1; end <= labels.size(); ++end) {
      if (end < labels.size() && labels[end] == labels[first]) continue;
      parts.push_back(make_unit(segments, unit.turn.segment, first, end));
      first = end;
    }
  }
  return parts;
}

std::vector<VoiceTurn> VoiceGrouper::group(std::span<const PhrasedSegment> segments) {
  if (segments.empty()) return {};
  if (known_.empty()) {  // Later prints must be comparable with these.
    for (const PhrasedSegment& segment : segments) {
      for (const Phrase& phrase : segment.phrases) background_.add(phrase.stats);
    }
  }
  std::vector<Unit> units;
  units.reserve(segments.size());
  for (int s = 0; s < std::ssize(segments); ++s) {
    units.push_back(make_unit(segments, s, 0, segments[s].phrases.size()));
  }
  cluster(units);
  if (auto parts = split_at_changes(segments, units); parts.size() > units.size()) {
    units = std::move(parts);
    cluster(units);
  }

  // Relabelling may have emptied voices, whose numbers are given to others.
  std::vector<int> numbers(voice_prints(units).size(), -1);
  std::iota(numbers.begin(), numbers.begin() + std::ssize(known_), 0);
  std::vector<VoiceTurn> turns;
  for (Unit& unit : units) {
    int& number = numbers[unit.turn.voice];
    if (number < 0) {
      number = static_cast<int>(known_.size());
      known_.emplace_back();
    }
    known_[unit.turn.voice = number].add(unit.print);
    if (!turns.empty() && turns.back().segment == unit.turn.segment &&
        turns.back().voice == number) {
      turns.back().frames.end = unit.turn.frames.end;
    } else {
      turns.push_back(unit.turn);
    }
  }
  return turns;
}

}  // namespace quorum
