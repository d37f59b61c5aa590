#include "audio/audio_table.h"

#include "io/data_dir_files.h"
#include "io/table.h"

namespace quorum {

AudioFile AudioEntry::open() && {
  if (bytes) return AudioFile(std::move(*bytes));
  try {
    return AudioFile(location);
  } catch (const Error& error) {
    if (permissive) fail_utterance("{}", error.what());
    throw;
  }
}

std::optional<Keyed<AudioEntry>> AudioTable::next() {
  if (!cursor_.next()) return std::nullopt;
  const TableSpecifier& table = cursor_.specifier();
  if (table.script.empty()) {
    return Keyed<AudioEntry>{cursor_.key(), {.bytes = AudioBytes(cursor_.value())}};
  }
  const std::string folder = table.script.substr(0, table.script.rfind('/') + 1);
  const std::string& audio = cursor_.location();
  const bool as_written = folder.empty() || audio == "-" || is_command(table.script);
  return Keyed<AudioEntry>{cursor_.key(),
                           {.location = as_written ? audio : locate_audio(audio, folder),
                            .permissive = table.permissive}};
}

void extract_segments(Batch& batch, const std::string& from, const std::string& segments,
                      const std::string& to, Channel channel, SegmentLimits limits) {
  DataDir data{.utterances = read_segments(segments)};
  AudioTable recordings(from);
  while (auto entry = recordings.next()) {
    if (entry->value.bytes) fail("{}: the recordings must be listed in a script (scp:)", from);
    if (!data.recordings.emplace(entry->key, entry->value.location).second) {
      fail("{}: the key {} appears twice", from, entry->key);
    }
  }
  UtteranceSource source(data);
  TableWriter writer(to);
  batch.run(
      source,
      [&, reader = UtteranceReader(data, channel)](const std::string&,
                                                   const Utterance& utterance) mutable {
        if (!data.recordings.contains(utterance.recording)) {
          fail_utterance("no recording {} in {}", utterance.recording, from);
        }
        AudioFile& recording = reader.recording_of(utterance);
        const double duration =
            static_cast<double>(recording.num_samples()) / recording.sample_rate();
        Segment segment = utterance.segment.value_or(Segment{});
        if (segment.end > duration + limits.max_overshoot) {
          fail_utterance(
              "{} lasts {:.3f} seconds, but the segment runs from {} to {}; see --max-overshoot",
              utterance.recording, duration, segment.start, segment.end);
        }
        if (segment.end > duration) segment.end = Segment::kToTheEnd;
        Audio audio = recording.read(channel, segment);
        if (audio.duration() < limits.min_length) {
          fail_utterance("shorter than --min-segment-length");
        }
        return audio;
      },
      [&](const std::string& id, const Audio& audio) { writer.write(id, audio); });
  batch.finish();
  writer.commit();
}

}  // namespace quorum
