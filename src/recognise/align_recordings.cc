#include "recognise/align_recordings.h"

#include <algorithm>
#include <cctype>
#include <map>

#include "audio/audio_names.h"
#include "base/log.h"
#include "base/text.h"
#include "io/output.h"
#include "report/cells.h"

namespace quorum {
namespace {

struct AlignmentJob {
  const Recording* audio = nullptr;
  Channel channel;
  const TextTrack* track = nullptr;
};

/// A channel's name is A, B, C... or 1, 2, 3...
Channel channel_named(const TextTrack& track) {
  const std::string& name = track.channel;
  if (const auto number = parse_number<int>(name); number > 0) return {*number - 1};
  if (name.size() == 1 && std::isalpha(static_cast<unsigned char>(name[0])) != 0) {
    return {std::tolower(static_cast<unsigned char>(name[0])) - 'a'};
  }
  fail("{}: the channel '{}' is neither a letter nor a number from 1; see --merge-channels",
       track.recording, name);
}

/// A job for each track, and one for each recording that lacks a track.
class AlignmentJobs {
 public:
  /// Refers to the tracks and the recordings.
  AlignmentJobs(Transcription& text, const std::vector<Recording>& recordings, Channel channel) {
    std::map<std::string, const Recording*> audio;
    for (const Recording& recording : recordings) audio[recording.key] = &recording;
    // One transcript and one recording belong together, whatever they are called.
    const bool is_lone_pair = text.tracks.size() == 1 && audio.size() == 1;
    if (is_lone_pair && text.keyless) {
      auto node = text.tracks.extract(text.tracks.begin());
      node.key() = node.mapped().recording = audio.begin()->first;
      text.tracks.insert(std::move(node));
    }
    auto untranscribed = audio;
    std::size_t num_unheard = 0;
    for (const auto& [key, track] : text.tracks) {
      auto found = is_lone_pair ? audio.begin() : audio.find(track.recording);
      if (found == audio.end()) found = audio.find(safe_key(track.recording));
      if (found == audio.end()) {
        ++num_unheard;
        continue;
      }
      untranscribed.erase(found->first);
      jobs_.push_back(
          {key, {found->second, key == track.recording ? channel : channel_named(track), &track}});
    }
    if (jobs_.empty()) {
      fail(
          "{}: none of its {} transcripts is named after a recording, such as {}; if its lines "
          "have no keys, give --input-format=text",
          text.name, text.tracks.size(), recordings[0].key);
    }
    if (num_unheard > 0)
      warn("{}: no audio was given for {} of its transcripts", text.name, num_unheard);
    num_tracks_ = jobs_.size();
    for (const auto& [key, recording] : untranscribed) jobs_.push_back({key, {recording}});
  }

  std::size_t num_tracks() const { return num_tracks_; }

  std::optional<Keyed<AlignmentJob>> next() {
    return next_ < jobs_.size() ? std::optional(jobs_[next_++]) : std::nullopt;
  }

 private:
  std::vector<Keyed<AlignmentJob>> jobs_;
  std::size_t num_tracks_ = 0, next_ = 0;
};

std::string describe_stretch(const UnalignedStretch& stretch) {
  const std::string time = fmt::format("{:.2f} to {:.2f} s", stretch.time.begin, stretch.time.end);
  const std::string words =
      fmt::format("'{}' (from word {})", excerpt(stretch.text), stretch.first_word + 1);
  switch (stretch.kind) {
    case Disagreement::Kind::kUnknownWords:
      return fmt::format("{}: could not align {}, for want of a pronunciation", time, words);
    case Disagreement::Kind::kMismatch:
      return fmt::format("{}: could not align {}, which does not fit the audio", time, words);
    case Disagreement::Kind::kNotSpoken:
      return fmt::format("{}: could not align {}, which was not spoken", time, words);
    case Disagreement::Kind::kNotWritten:
      break;
  }
  return fmt::format("{}: could not align this speech, which is not in the transcript", time);
}

/// The longest few, in order of time.
void warn_of_stretches(const std::string& key, std::vector<UnalignedStretch> stretches) {
  constexpr std::size_t kMostShown = 10;
  const auto seconds = [](const UnalignedStretch& stretch) {
    constexpr double kBytesInASecond = 15;
    return std::max(stretch.time.end - stretch.time.begin,
                    static_cast<double>(stretch.text.size()) / kBytesInASecond);
  };
  const std::size_t total = stretches.size();
  std::ranges::stable_sort(stretches, std::greater(), seconds);
  stretches.resize(std::min(total, kMostShown));
  std::ranges::stable_sort(stretches, {}, [](const UnalignedStretch& s) { return s.time.begin; });
  for (const UnalignedStretch& stretch : stretches) warn("{}: {}", key, describe_stretch(stretch));
  if (total > kMostShown) {
    warn("{}: and {} shorter stretches; --unaligned=FILE lists them all", key, total - kMostShown);
  }
}

/// The phones in the place of the words, for formats that have no tier for them.
TextTrack phones_as_words(const TextTrack& track) {
  TextTrack result{track.recording, track.channel, {TextSegment()}, {}, track.duration};
  for (const TimedPhone& phone : track.phones)
    result.segments[0].words.push_back({phone.name, phone.time});
  return result;
}

}  // namespace

void AlignAudioOptions::register_with(Options& options) {
  options.add("output", output,
              "The words: a file whose extension gives the format, or a folder/.");
  options.add("phone-output", phone_output,
              "Also write the phones as if they were words, as for a CTM.");
  options.add("unaligned", unaligned, "Also write a table of the stretches that were not aligned.");
  options.add("system", system, "If the model is a work folder, which of its systems to use.");
  channel.register_with(options);
  script.register_with(options);
  speech.register_with(options);
  reading.register_with(options);
  writing.register_with(options);
}

void align_recordings(Batch& batch, const std::string& model, const std::string& transcripts,
                      const std::vector<Recording>& audio, const AlignAudioOptions& options) {
  TranscriptReading reading = options.reading;
  for (const Recording& recording : audio) reading.known_keys.push_back(recording.key);
  Transcription text = read_transcription(transcripts, reading);
  AlignmentJobs jobs(text, audio, options.channel);
  options.writing.check(options.output, jobs.num_tracks());
  if (!options.phone_output.empty()) options.writing.check(options.phone_output, jobs.num_tracks());
  const AudioAligner aligner(ModelFolder::open(model, options.system), options.script,
                             options.speech);
  const bool keep_unspoken = options.writing.format_for(options.output) == TranscriptFormat::kJson;

  Transcription words{.labels = text.labels, .keyless = text.keyless}, phones;
  std::string table = "recording\tbegin\tend\tkind\tfirst_word\twords\n";
  int num_words = 0, num_aligned = 0;
  batch.run(
      jobs,
      [&](const std::string&, const AlignmentJob& job) {
        if (job.track == nullptr) fail_utterance("{} has no transcript of that name", text.name);
        try {
          AudioStream stream = job.audio->open(aligner.sample_rate());
          return aligner.align(stream, job.channel, *job.track, keep_unspoken);
        } catch (const Error& error) {
          fail_utterance("{}", error.what());  // One missing file should not cost all the others.
        }
      },
      [&](const std::string& key, AlignedTrack aligned) {
        for (const auto& [kind, time, first_word, written] : aligned.unaligned) {
          table += fmt::format("{}\t{:.2f}\t{:.2f}\t{}\t{}\t{}\n", tsv_cell(key), time.begin,
                               time.end, kind_name(kind), first_word + 1, tsv_cell(written));
        }
        warn_of_stretches(key, std::move(aligned.unaligned));
        num_words += aligned.num_words;
        num_aligned += aligned.num_aligned;
        if (!options.phone_output.empty()) phones.tracks[key] = phones_as_words(aligned.track);
        words.tracks[key] = std::move(aligned.track);
      });
  batch.finish();
  info("aligned {} of {} words", num_aligned, num_words);
  write_text(options.unaligned, table);
  if (!options.phone_output.empty())
    write_transcription(options.phone_output, phones, options.writing);
  write_transcription(options.output, words, options.writing);
}

}  // namespace quorum
