#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "base/log.h"
#include "text/format/file_names.h"
#include "text/format/inputs.h"

namespace quorum {
namespace {

using TranscriptInputs = std::vector<TranscriptInput>;

/// Kaldi's keys are exact. sclite ignores case, and a file's name may lose `.wav`.
bool has_exact_keys(const TranscriptInput& input) {
  return !input.is_folder &&
         (input.format == TranscriptFormat::kKaldi || input.format == TranscriptFormat::kCtm);
}

/// Renames a recording to an earlier input's, if only case or an extension of audio parts them.
void match_spellings(TranscriptInputs& inputs) {
  if (inputs.size() < 2 || std::ranges::all_of(inputs, has_exact_keys)) return;
  const auto loose = [](const std::string& name) {
    return ascii_lowered(without_audio_extension(name));
  };
  std::unordered_map<std::string, std::set<std::string>> earlier;
  for (TranscriptInput& input : inputs) {
    std::unordered_map<std::string, std::set<std::string>> own;
    for (const TextTrack& track : input.text.tracks)
      own[loose(track.recording)].insert(track.recording);
    for (TextTrack& track : input.text.tracks) {
      const auto found = earlier.find(loose(track.recording));
      if (found != earlier.end() && found->second.size() == 1 && own[found->first].size() == 1) {
        track.recording = *found->second.begin();
      }
    }
    earlier.merge(own);
  }
}

/// A file with no key in it is the recording that it is named after, or else the only one there is.
void name_keyless_files(TranscriptInputs& inputs) {
  if (std::ranges::none_of(inputs, [](const auto& input) { return input.text.keyless; })) return;
  std::set<std::string> recordings, sides;
  const TranscriptInput* keyed = nullptr;
  for (const TranscriptInput& input : inputs) {
    if (input.text.keyless) continue;
    for (const TextTrack& track : input.text.tracks) {
      recordings.insert(track.recording);
      sides.insert(track.recording + "-" + track.channel);
      if (!keyed) keyed = &input;
    }
  }
  for (TranscriptInput& input : inputs) {
    if (!input.text.keyless) continue;
    std::string& name = input.text.tracks[0].recording;
    if (recordings.empty()) recordings.insert(name);
    if (recordings.contains(name) || sides.contains(name)) continue;
    if (recordings.size() > 1) {
      fail(
          "{}: read as {}, which has no keys, so it is one recording, called {}; but {} has no "
          "such "
          "key. Give a folder with a file for each recording, or a format with keys",
          input.name,
          input.format == TranscriptFormat::kPlain ? "plain text" : format_name(input.format), name,
          keyed->name);
    }
    name = *recordings.begin();
  }
}

void merge_into(TextTrack& whole, TextTrack side) {
  std::ranges::move(side.segments, std::back_inserter(whole.segments));
  sort_segments(whole.segments);
  std::ranges::move(side.phones, std::back_inserter(whole.phones));
  std::ranges::stable_sort(whole.phones, {}, [](const TimedPhone& p) { return p.time.begin; });
  whole.duration = std::max(whole.duration, side.duration);
  if (std::ranges::all_of(whole.segments, [](const auto& s) { return s.time.has_value(); })) return;

  // There are no segments to put in order, so the words are.
  std::vector<std::pair<WrittenWord, std::string>> words;
  for (TextSegment& segment : whole.segments) {
    for (WrittenWord& word : segment.words) words.emplace_back(std::move(word), segment.speaker);
  }
  std::ranges::stable_sort(
      words, {}, [](const auto& entry) { return entry.first.time.value_or(TimeSpan()).begin; });
  whole.segments.clear();
  for (auto& [word, speaker] : words)
    turn_of(speaker, whole.segments).words.push_back(std::move(word));
}

void merge_all_channels(ParsedText& text) {
  std::vector<TextTrack> merged;
  std::unordered_map<std::string, std::size_t> places;
  for (TextTrack& track : text.tracks) {
    track.channel.clear();
    const auto [place, is_new] = places.emplace(track.recording, merged.size());
    if (is_new) {
      merged.push_back(std::move(track));
    } else {
      merge_into(merged[place->second], std::move(track));
    }
  }
  text.tracks = std::move(merged);
}

/// `A`, `a` and `1` are one side, and so are `B`, `b` and `2`.
std::string side_of(const std::string& channel) {
  std::string side = ascii_lowered(channel);
  if (side == "a" || side == "b") side[0] = static_cast<char>(side[0] - 'a' + '1');
  return side;
}

/// What the inputs say of one recording's channels.
class RecordingChannels {
 public:
  void add(const std::string& channel, const TranscriptInput& input) {
    if (&input != last_input_) sides_of_last_.clear();
    last_input_ = &input;
    mixes_names_ = mixes_names_ || !sides_of_last_.insert(side_of(channel)).second;
    if (sides_of_last_.size() > 1 || mixes_names_) split_by = &input;
    names_.try_emplace(side_of(channel), channel);
    // Inputs with one channel each may just call it differently, but A against B is two sides.
    const std::string name = ascii_lowered(channel);
    seen_.insert(name);
    for (const auto& [left, right] : {std::pair("a", "b"), std::pair("1", "2")}) {
      if (!split_by && seen_.contains(left) && seen_.contains(right)) split_by = &input;
    }
  }

  /// As the first input to have it spells it, unless an input has both `A` and `1`.
  const std::string& name(const std::string& channel) const {
    return mixes_names_ ? channel : names_.at(side_of(channel));
  }
  bool names_differ() const { return names_.size() > 1; }

  /// An input that shows the recording to have several channels, if any does.
  const TranscriptInput* split_by = nullptr;

 private:
  std::map<std::string, std::string> names_;
  std::set<std::string> seen_, sides_of_last_;
  const TranscriptInput* last_input_ = nullptr;
  bool mixes_names_ = false;
};

using ChannelsByRecording = std::unordered_map<std::string, RecordingChannels>;

ChannelsByRecording survey_channels(const TranscriptInputs& inputs) {
  ChannelsByRecording recordings;
  for (const TranscriptInput& input : inputs) {
    for (const TextTrack& track : input.text.tracks) {
      if (!track.channel.empty()) recordings[track.recording].add(track.channel, input);
    }
  }
  if (recordings.empty()) return recordings;

  // A side with no words is not in a CTM, but another input's key `call-A` shows that it has sides.
  std::unordered_set<std::string_view> bare;
  for (const TranscriptInput& input : inputs) {
    for (const TextTrack& track : input.text.tracks) {
      if (track.channel.empty()) bare.insert(track.recording);
    }
  }
  for (const TranscriptInput& input : inputs) {
    for (const TextTrack& track : input.text.tracks) {
      if (bare.empty() || track.channel.empty() || bare.contains(track.recording)) continue;
      const std::string key = track.recording + "-" + track.channel;
      if (bare.contains(key) && !recordings.contains(key))
        recordings[track.recording].split_by = &input;
    }
  }
  return recordings;
}

Transcription with_keys(TranscriptInput& input, const ChannelsByRecording& recordings) {
  Transcription result{.name = input.name,
                       .format = input.format,
                       .labels = std::move(input.text.labels),
                       .keyless = input.text.keyless};
  for (TextTrack& track : input.text.tracks) {
    std::string key = track.recording;
    if (const auto found = recordings.find(key);
        found != recordings.end() && found->second.split_by) {
      if (track.channel.empty()) {
        fail("{} has {} by channel, but {} has it whole; --merge-channels joins the channels",
             found->second.split_by->name, key, input.name);
      }
      track.channel = found->second.name(track.channel);
      key.append("-").append(track.channel);
    }
    const std::size_t before = result.tracks.size();
    result.tracks.try_emplace(result.tracks.end(), key, std::move(track));
    if (result.tracks.size() == before) {
      fail("{}: {} is there twice, or names both a recording and a channel of another", input.name,
           key);
    }
  }
  return result;
}

}  // namespace

std::vector<Transcription> match_keys(std::vector<TranscriptInput> inputs, bool merge_channels) {
  match_spellings(inputs);
  name_keyless_files(inputs);
  for (TranscriptInput& input : inputs) {
    if (merge_channels) merge_all_channels(input.text);
  }
  const ChannelsByRecording recordings = survey_channels(inputs);
  const auto renamed = std::ranges::count_if(recordings, [](const auto& entry) {
    return !entry.second.split_by && entry.second.names_differ();
  });
  if (renamed > 0) {
    warn(
        "the inputs call the only channel of {} recordings differently; it is taken to be the same",
        renamed);
  }
  std::vector<Transcription> result;
  result.reserve(inputs.size());
  for (TranscriptInput& input : inputs) result.push_back(with_keys(input, recordings));
  return result;
}

}  // namespace quorum
