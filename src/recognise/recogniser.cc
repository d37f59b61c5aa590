#include "recognise/recogniser.h"

#include <algorithm>
#include <cmath>

#include "base/log.h"

namespace quorum {
namespace {

// A batch ends at either limit. Grouping it takes time by the square of its segments.
constexpr double kBatchSeconds = 90 * 60;
constexpr std::size_t kBatchSegments = 1500;
/// A transform gains nothing from more speech, and the lattices of this much are held at once.
constexpr double kAdaptationSeconds = 15 * 60;

double seconds_of(const RecognisedSegment& segment) {
  return segment.time.end - segment.time.begin;
}

std::deque<FamilyDecoder> load_families(const ModelFolder& model,
                                        const RecogniserOptions& options) {
  std::deque<FamilyDecoder> families;
  for (int f = 0; f < std::ssize(model.description.families); ++f) {
    families.emplace_back(model, f, options);
  }
  return families;
}

std::vector<double> member_frame_shifts(const ModelDescription& description,
                                        const std::deque<FamilyDecoder>& families) {
  std::vector<double> shifts;
  for (const MemberParts& member : description.members) {
    shifts.push_back(families[member.family].family().front_end.frame_shift());
  }
  return shifts;
}

}  // namespace

Recogniser::Recogniser(const ModelFolder& model, const RecogniserOptions& options)
    : options_(options),
      words_(model.lang().words()),
      families_(load_families(model, options)),
      vote_(model, member_frame_shifts(model.description, families_)),
      num_members_(model.description.members.size()),
      analyser_(lead().family()) {}

int Recogniser::sample_rate() const {
  float highest = 0;
  for (const FamilyDecoder& decoder : families_) {
    highest = std::max(highest, decoder.family().front_end.options().sample_frequency);
  }
  return static_cast<int>(highest);
}

void Recogniser::hold(int track, const std::string& name, const SpeechSegment& segment,
                      std::string speaker) {
  Held held{{track, segment.time, std::move(speaker)}};
  for (const FamilyDecoder& decoder : families_) {
    held.by_family.push_back(
        decoder.analyse(fmt::format("{} at {:.1f} s", name, segment.time.begin), segment));
  }
  held_.push_back(std::move(held));
}

void Recogniser::forget_tracks_from(int first) {
  std::erase_if(held_, [first](const Held& held) { return held.result.track >= first; });
  if (options_.separate) groupers_.erase(groupers_.lower_bound(first), groupers_.end());
}

bool Recogniser::is_full() const {
  double seconds = 0;
  for (const Held& held : held_) seconds += seconds_of(held.result);
  return seconds >= kBatchSeconds || held_.size() >= kBatchSegments;
}

/// `frames` are the lead family's.
Recogniser::Held Recogniser::part_of(const Held& whole, FrameRange frames) const {
  const double shift = lead().family().front_end.frame_shift();
  const bool is_last = frames.end == whole.by_family[0].raw.rows();
  Held part{whole.result};
  part.result.time.begin += frames.begin * shift;
  if (!is_last) part.result.time.end = whole.result.time.begin + frames.end * shift;
  for (std::size_t f = 0; f < families_.size(); ++f) {
    const int size = whole.by_family[f].raw.rows();
    const auto own = [&](int frame) {
      return static_cast<int>(
          std::lround(frame * shift / families_[f].family().front_end.frame_shift()));
    };
    const int begin = std::min(own(frames.begin), size - 1);
    part.by_family.push_back(whole.by_family[f].part(
        {begin, is_last ? size : std::clamp(own(frames.end), begin + 1, size)}));
  }
  return part;
}

void Recogniser::find_voices() {
  std::ranges::stable_sort(held_, {}, [](const Held& held) { return held.result.track; });
  std::vector<Held> grouped;
  std::map<int, std::vector<Held*>> scopes;
  std::vector<VoiceSegments> strangers;
  for (Held& held : held_) {
    if (held.result.speaker.empty() && options_.max_speakers != 1) {
      scopes[scope_of(held)].push_back(&held);
      strangers.push_back({held.by_family.data()});
    } else {
      held.result.voice = scope_of(held);
      grouped.push_back(std::move(held));
    }
  }
  lead().run_first_pass(strangers);

  show_progress("telling the voices apart");
  for (const auto& [scope, members] : scopes) {
    std::vector<PhrasedSegment> segments;
    for (const Held* held : members) {
      const SegmentFeatures& heard = held->by_family[0];
      segments.push_back(
          {held->result.track,
           analyser_.phrases(heard.raw, lead().lone_features(heard), heard.first_pass)});
    }
    VoiceGrouper& grouper =
        groupers_.try_emplace(scope, analyser_, options_.max_speakers).first->second;
    for (const VoiceTurn& turn : grouper.group(segments)) {
      Held& whole = *members[turn.segment];
      grouped.push_back(part_of(whole, turn.frames));
      grouped.back().result.voice =
          voice_numbers_.try_emplace({scope, turn.voice}, voice_numbers_.size()).first->second;
      if (turn.frames.end == whole.by_family[0].raw.rows()) whole = {};
    }
  }
  held_ = std::move(grouped);
}

/// Each speaker's segments, in even shares if they are too many.
std::vector<Recogniser::Voice> Recogniser::adaptation_groups() {
  std::map<std::tuple<int, std::string, int>, Voice> speakers;
  for (Held& held : held_) {
    speakers[{scope_of(held), held.result.speaker, held.result.voice}].push_back(&held);
  }
  std::vector<Voice> groups;
  for (const auto& [key, all] : speakers) {
    double total = 0, done = 0;
    for (const Held* held : all) total += seconds_of(held->result);
    const double share = total / std::ceil(total / kAdaptationSeconds);
    const std::size_t first = groups.size();
    for (Held* held : all) {
      if (done >= share * static_cast<double>(groups.size() - first)) groups.emplace_back();
      groups.back().push_back(held);
      done += seconds_of(held->result);
    }
  }
  return groups;
}

void Recogniser::decode(std::span<const Voice> voices) const {
  std::vector<std::vector<MbrResult>> hypotheses(num_members_);
  for (std::size_t f = 0; f < families_.size(); ++f) {
    std::vector<VoiceSegments> segments(voices.size());
    for (std::size_t v = 0; v < voices.size(); ++v) {
      for (Held* held : voices[v]) segments[v].push_back(&held->by_family[f]);
    }
    families_[f].decode(segments, hypotheses);
  }
  const auto spelling = [this](WordId word) -> std::string_view { return words_.symbol(word); };
  std::vector<TimedWords> decided = vote_.decide(hypotheses, spelling, options_.num_threads);
  auto words = decided.begin();
  for (const Voice& voice : voices) {
    for (Held* held : voice) {
      const auto [begin, end] = held->result.time;
      held->result.words = std::move(*words++);
      for (TimedWord& word : held->result.words) {
        word.time = {std::clamp(begin + word.time.begin, begin, end),
                     std::clamp(begin + word.time.end, begin, end)};
      }
    }
  }
}

void Recogniser::show_minutes_done() {
  for (FamilyDecoder& decoder : families_) {
    decoder.set_heading(fmt::format("{:.0f} of {:.0f} minutes of speech done; ", seconds_done_ / 60,
                                    seconds_found_ / 60));
  }
}

std::vector<RecognisedSegment> Recogniser::recognise() {
  for (const Held& held : held_) seconds_found_ += seconds_of(held.result);
  show_minutes_done();
  find_voices();
  const std::vector<Voice> groups = adaptation_groups();
  // Small groups are decoded together, to keep the threads busy. Each holds 300 kB of statistics.
  constexpr std::size_t kMostGroups = 64;
  double seconds = 0;
  for (std::size_t first = 0, end = 1; end <= groups.size(); ++end) {
    for (const Held* held : groups[end - 1]) seconds += seconds_of(held->result);
    if (end < groups.size() && end - first < kMostGroups && seconds < kAdaptationSeconds / 3)
      continue;
    show_minutes_done();
    decode(std::span(groups).subspan(first, end - first));
    seconds_done_ += seconds;
    first = end;
    seconds = 0;
  }
  std::vector<RecognisedSegment> results;
  for (Held& held : std::exchange(held_, {})) results.push_back(std::move(held.result));
  return results;
}

}  // namespace quorum
