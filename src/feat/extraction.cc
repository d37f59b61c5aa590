#include "feat/extraction.h"

#include "audio/audio_table.h"
#include "feat/cmvn.h"
#include "io/table.h"

namespace quorum {
namespace {

using StatsBySpeaker = std::map<std::string, DoubleMatrix>;

void write_speaker_stats(const StatsBySpeaker& totals, TableWriter& writer) {
  for (const auto& [speaker, stats] : totals) writer.write(speaker, stats);
}

/// The speaker of each utterance in a spk2utt table.
KeyedLines invert_spk2utt(const std::string& specifier) {
  KeyedLines speakers;
  for (const auto& [speaker, ids] : read_table<std::vector<std::string>>(specifier)) {
    for (const std::string& id : ids) {
      if (!speakers.emplace(id, speaker).second) fail("{}: {} appears twice", specifier, id);
    }
  }
  return speakers;
}

/// Features in their table's order. Given a list of utterances, it skips the others and crosses
/// off those that it meets.
struct ListedFeatures {
  TableReader<Matrix> reader;
  std::optional<KeyedLines> awaited;

  std::optional<Keyed<Matrix>> next() {
    while (auto entry = reader.next()) {
      if (!awaited || awaited->erase(entry->key) > 0) return entry;
    }
    return std::nullopt;
  }
};

}  // namespace

void compute_feats_program(Options& options, FeatureType type) {
  FrontEndOptions settings(type);
  std::string durations_out;
  settings.register_with(options);
  options.add("write-utt2dur", durations_out, "Also write a table of durations, in seconds.");
  Batch batch(options);
  const Arguments args = options.parse();

  const FrontEnd front_end(settings);
  AudioTable source(args[0]);
  TableWriter features(args[1]);
  TableWriter durations(durations_out);
  batch.run(
      source,
      [&](const std::string& key, AudioEntry entry) {
        Audio audio = std::move(entry).open().read(settings.channel);
        const auto seconds = static_cast<float>(audio.duration());
        return std::pair(front_end.compute(key, std::move(audio)), seconds);
      },
      [&](const std::string& key, const std::pair<Matrix, float>& result) {
        features.write(key, result.first);
        durations.write(key, result.second);
      });
  batch.finish();
  features.commit();
  durations.commit();
}

std::int64_t compute_features(Batch& batch, const FrontEnd& front_end, const DataDir& data,
                              const std::string& features_out, const std::string& cmvn_out) {
  UtteranceSource source(data);
  TableWriter feature_writer(features_out);
  TableWriter cmvn_writer(cmvn_out);
  StatsBySpeaker totals;
  std::int64_t num_frames = 0;
  batch.run(
      source,
      [&front_end, reader = UtteranceReader(data, front_end.options().channel)](
          const std::string& id, const Utterance& utterance) mutable {
        Matrix features = front_end.compute(id, reader.read(utterance));
        DoubleMatrix stats = cmvn_stats(features);
        return std::pair(std::move(features), std::move(stats));
      },
      [&](const std::string& id, const std::pair<Matrix, DoubleMatrix>& result) {
        feature_writer.write(id, result.first);
        add_cmvn_stats(totals[data.utterances.at(id).speaker], result.second);
        num_frames += result.first.rows();
      });
  batch.finish();
  write_speaker_stats(totals, cmvn_writer);
  feature_writer.commit();
  cmvn_writer.commit();
  return num_frames;
}

void CmvnStatsOptions::register_with(Options& options) {
  options.add("spk2utt", spk2utt, "Table of each speaker's utterances, for statistics by speaker.");
  options.add("weights", weights, "Table of vectors, with a weight for each frame.");
  options.add("binary", binary, "Write global statistics in binary.");
}

void compute_cmvn_stats(Batch& batch, const CmvnStatsOptions& options, const std::string& from,
                        const std::string& to) {
  const bool global = !is_table_specifier(to);
  const bool by_speaker = !options.spk2utt.empty();
  if (global && by_speaker) fail("{}: with --spk2utt, the output must be a table (ark:)", to);
  const KeyedLines speakers = by_speaker ? invert_spk2utt(options.spk2utt) : KeyedLines();
  ListedFeatures source{TableReader<Matrix>(from)};
  if (by_speaker) source.awaited = speakers;
  std::optional<TableLookup<std::vector<float>>> weights;
  if (!options.weights.empty()) weights.emplace(options.weights);

  TableWriter writer(global ? "" : to);
  StatsBySpeaker totals;
  batch.run(
      source,
      [&](const std::string& id, const Matrix& features) {
        check_features(features);
        if (!weights) return cmvn_stats(features);
        const std::vector<float> own = weights->take(id);
        if (own.empty() || !all_finite(own)) fail_utterance("its weights are empty or not finite");
        return cmvn_stats(features, own);
      },
      [&](const std::string& id, const DoubleMatrix& stats) {
        if (!global && !by_speaker) return writer.write(id, stats);
        add_cmvn_stats(totals[global ? "" : speakers.at(id)], stats);
      });
  for (const auto& [id, speaker] : source.awaited.value_or(KeyedLines())) {
    batch.count_failed(id, fmt::format("no entry in {}", source.reader.name()));
  }
  if (weights) weights->finish();
  batch.finish();
  if (global) return write_object(to, totals[""], binary_if(options.binary));
  write_speaker_stats(totals, writer);
  writer.commit();
}

}  // namespace quorum
