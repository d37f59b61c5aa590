#include "recognise/transcriber.h"

#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "base/text.h"
#include "io/output.h"
#include "recognise/recogniser.h"
#include "recognise/speaker_labels.h"

namespace quorum {
namespace {

constexpr int kBlockSeconds = 10;

/// A fault of the recording, as against one of the model or the output.
struct BadAudio {
  std::string cause;
};

template <class Read>
auto reading_audio(const Read& read) {
  try {
    return read();
  } catch (const Error& error) {
    throw BadAudio{error.what()};
  }
}

/// Fails before the work, not after it, if a new file cannot be made.
void check_writable(const std::string& name) {
  std::error_code ignored;
  const bool is_file = name != "-" && !trim(name).starts_with('|') && !name.ends_with('/');
  if (is_file && !std::filesystem::exists(name, ignored)) const Output never_committed(name);
}

class Transcriber {
 public:
  Transcriber(const ModelFolder& model, const TranscriberOptions& options)
      : options_(options),
        labels_(options.speakers.empty() ? SpeakerLabels()
                                         : SpeakerLabels(Input(options.speakers))),
        recogniser_(model, options.recogniser) {}

  void warn_of_unused_labels(const std::vector<Recording>& recordings) const {
    std::vector<std::string> unused = labels_.recordings();
    for (const Recording& recording : recordings) std::erase(unused, recording.key);
    if (unused.empty()) return;
    warn("{}: no recording is called {}; a recording's key is its file's name, such as {}",
         options_.speakers, list_keys(unused), recordings[0].key);
  }

  void add(const Recording& recording, Batch& batch) {
    const std::size_t first_track = tracks_.size();
    try {
      add_channels(recording);
      batch.count_done();
    } catch (const BadAudio& fault) {
      drop_tracks_from(first_track);
      const std::string name = recording.path + ": ";
      batch.count_failed(recording.path,
                         fault.cause.substr(fault.cause.starts_with(name) ? name.size() : 0));
    }
  }

  Transcription finish() {
    recognise_held();
    Transcription result;
    std::map<int, std::string> voice_names;
    int number = 0;
    for (Heard& heard : tracks_) {
      std::ranges::sort(heard.segments, {}, [](const auto& segment) { return segment.time.begin; });
      for (const RecognisedSegment& segment : heard.segments) {
        std::string speaker = segment.speaker;
        while (speaker.empty() && (speaker = voice_names[segment.voice]).empty()) {
          std::string name = fmt::format("speaker{}", ++number);
          if (!labels_.has_speaker(name)) voice_names[segment.voice] = std::move(name);
        }
        heard.track.segments.push_back(to_text(segment, speaker));
      }
      while (result.tracks.contains(heard.key)) heard.key += '_';
      result.tracks[heard.key] = std::move(heard.track);
    }
    return result;
  }

 private:
  struct Heard {
    std::string key;
    TextTrack track;
    int channel;  ///< From 1, or 0 if it is the recording's only track.
    bool has_speech = false;
    std::vector<RecognisedSegment> segments;
  };

  void add_channels(const Recording& recording) {
    const auto open = [&] {
      return reading_audio([&] { return recording.open(recogniser_.sample_rate()); });
    };
    AudioStream stream = open();
    const int num_channels = stream.num_channels();
    if (options_.each_channel) return add_stream(recording, stream, std::nullopt);
    const int chosen = options_.channel.index != Channel::kMono ? options_.channel.index
                                                                : recogniser_.channel().index;
    int channel = std::max(chosen, 0);
    add_stream(recording, stream, Channel{channel});
    if (chosen != Channel::kMono || num_channels == 1) return;

    while (!tracks_.back().has_speech && channel + 1 < num_channels &&
           std::filesystem::is_regular_file(recording.path)) {
      drop_tracks_from(tracks_.size() - 1);
      stream = open();
      add_stream(recording, stream, Channel{++channel});
    }
    warn("{}: of its {} channels only channel {} is transcribed; see --channel and --each-channel",
         recording.path, num_channels, channel);
  }

  /// With no `channel`, each one becomes a track.
  void add_stream(const Recording& recording, AudioStream& stream, std::optional<Channel> channel) {
    const int first = static_cast<int>(tracks_.size());
    const int count = channel ? 1 : stream.num_channels();
    for (int c = 1; c <= count; ++c) {
      tracks_.push_back({count == 1 ? recording.key : fmt::format("{}-{}", recording.key, c),
                         {recording.key, std::to_string(c)},
                         count == 1 ? 0 : c});
    }
    if (count > 1) options_.writing.check(options_.output, tracks_.size());

    std::vector detectors(count, SpeechDetector(stream.sample_rate(), options_.speech));
    const std::int64_t size = std::int64_t{kBlockSeconds} * stream.sample_rate();
    for (bool ended = false; !ended;) {
      show_progress(fmt::format("{}: {:.0f} s read", recording.key, detectors[0].duration()));
      reading_audio([&] {
        const auto blocks =
            channel ? std::vector(1, stream.read(*channel, size)) : stream.read_channels(size);
        ended = std::ssize(blocks[0]) < size;
        for (int c = 0; c < count; ++c) {
          hold(first + c, detectors[c].accept(blocks[c]));
          if (ended) hold(first + c, detectors[c].finish());
          tracks_[first + c].track.duration = detectors[c].duration();
        }
      });
      if (recogniser_.is_full()) recognise_held();
    }
    if (detectors[0].duration() == 0) throw BadAudio{"it holds no samples"};
  }

  void hold(int track, const std::vector<SpeechSegment>& segments) {
    Heard& heard = tracks_[track];
    for (const SpeechSegment& segment : segments) {
      heard.has_speech = true;
      const auto turns = labels_.divide(heard.track.recording, heard.channel, segment.time);
      for (const auto& [time, speaker] : turns) {
        recogniser_.hold(track, heard.key, segment.part(time), speaker);
      }
    }
  }

  void drop_tracks_from(std::size_t first) {
    recogniser_.forget_tracks_from(static_cast<int>(first));
    tracks_.resize(first);
  }

  void recognise_held() {
    for (RecognisedSegment& segment : recogniser_.recognise()) {
      if (!segment.words.empty()) tracks_[segment.track].segments.push_back(std::move(segment));
    }
  }

  TextSegment to_text(const RecognisedSegment& segment, const std::string& speaker) const {
    TextSegment text{TimeSpan{segment.words.front().time.begin, segment.words.back().time.end},
                     speaker};
    for (const TimedWord& word : segment.words) {
      text.words.push_back({recogniser_.words().symbol(word.word), word.time,
                            std::clamp(word.confidence, 0.0F, 1.0F)});
    }
    return text;
  }

  const TranscriberOptions& options_;
  SpeakerLabels labels_;
  Recogniser recogniser_;
  std::vector<Heard> tracks_;
};

}  // namespace

void TranscriberOptions::register_with(Options& options) {
  options.add("output", output,
              "A file, whose extension gives the format, or a folder ending in /.");
  writing.register_with(options);
  options.add("channel", channel.index, "Channel to read, from 0; -1 takes the first with speech.",
              at_least(Channel::kMono));
  options.add("each-channel", each_channel, "Transcribe every channel, each by itself.");
  options.add("speakers", speakers, "Who speaks: lines of `recording speaker`, or an RTTM file.");
  recogniser.register_with(options);
  speech.register_with(options);
}

void transcribe(const ModelFolder& model, const std::vector<Recording>& recordings,
                const TranscriberOptions& options, Batch& batch) {
  if (options.each_channel && options.channel.index != Channel::kMono) {
    fail("--channel and --each-channel contradict each other");
  }
  options.writing.check(options.output, recordings.size());
  check_writable(options.output);
  Transcriber transcriber(model, options);
  transcriber.warn_of_unused_labels(recordings);
  for (const Recording& recording : recordings) transcriber.add(recording, batch);
  if (batch.num_done() > 0) {
    write_transcription(options.output, transcriber.finish(), options.writing);
  }
  batch.finish();
}

}  // namespace quorum
