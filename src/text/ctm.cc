#include "text/ctm.h"

#include <cmath>
#include <set>

#include "base/log.h"
#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr double kLatestTime = 1e10;
constexpr float kConfidenceRounding = 0.02F;  // Sums of posteriors come out a little above 1.

struct CtmFile {
  std::map<std::string, std::map<std::string, TimedWords>> recordings;  // Then by channel.
  std::size_t num_words = 0, num_confidences = 0;
};

double read_seconds(const TextReader& reader, int field, std::string_view what) {
  const auto seconds = reader.number<double>(field, what);
  if (!(seconds >= 0 && seconds <= kLatestTime)) {
    reader.reject("expected {}, found {}, which is out of range", what, seconds);
  }
  return seconds;
}

CtmFile read_ctm_file(const std::string& name, Vocabulary& vocabulary) {
  CtmFile file;
  TextReader reader(name);
  while (reader.next()) {
    if (reader.line().starts_with(";;") || reader.words()[0] == "#") continue;
    std::span fields(reader.words());
    // A comment may also follow the fields.
    if (fields.size() > 5 && fields[5].starts_with(";;")) fields = fields.first(5);
    if (fields.size() < 5) {
      if (reader.line().starts_with('#')) continue;
      reader.reject("expected 'recording channel begin duration word [confidence]', found '{}'",
                    excerpt(reader.line()));
    }
    if (reader.line().starts_with('#') && !parse_number<double>(fields[2])) continue;

    const double begin = read_seconds(reader, 2, "a time in seconds");
    const double duration = read_seconds(reader, 3, "a duration in seconds");
    TimedWord word{.word = vocabulary.add(fields[4]), .time = {begin, begin + duration}};
    if (word.word == kNoWord) continue;
    if (fields.size() > 5 && fields[5] != "NA" && fields[5] != "<NA>") {
      const auto confidence = reader.number<double>(5, "a confidence");
      if (!(confidence >= 0 && confidence <= 1 + kConfidenceRounding)) {
        reader.reject("the confidence {} is not between 0 and 1", confidence);
      }
      word.confidence = static_cast<float>(std::min(confidence, 1.0));
      ++file.num_confidences;
    }
    file.recordings[std::string(fields[0])][std::string(fields[1])].push_back(word);
    ++file.num_words;
  }
  if (file.num_words == 0) warn("{}: the CTM has no words", name);
  if (file.num_confidences > 0 && file.num_confidences < file.num_words) {
    warn("{}: {} of {} words have no confidence, and get 1", name,
         file.num_words - file.num_confidences, file.num_words);
  }
  return file;
}

/// The nearest sequence that never falls: each run that falls is replaced by its mean.
std::vector<double> nearest_rising(const std::vector<double>& values) {
  struct Run {
    double mean;
    int length;
  };
  std::vector<Run> runs;
  for (const double value : values) {
    Run run{value, 1};
    for (; !runs.empty() && runs.back().mean > run.mean; runs.pop_back()) {
      run.length += runs.back().length;
      run.mean += (runs.back().mean - run.mean) * runs.back().length / run.length;
    }
    runs.push_back(run);
  }
  std::vector<double> rising;
  for (const Run& run : runs) rising.insert(rising.end(), run.length, run.mean);
  return rising;
}

}  // namespace

const TimedWords& Ctm::words(const std::string& key) const {
  static const TimedWords kNone;
  const auto found = tracks.find(key);
  return found == tracks.end() ? kNone : found->second.words;
}

std::vector<Ctm> read_ctms(const std::vector<std::string>& names, Vocabulary& vocabulary) {
  std::vector<CtmFile> files;
  std::set<std::string> with_several_channels;
  for (const std::string& name : names) {
    files.push_back(read_ctm_file(name, vocabulary));
    for (const auto& [recording, channels] : files.back().recordings) {
      if (channels.size() > 1) with_several_channels.insert(recording);
    }
  }

  std::vector<Ctm> ctms(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    ctms[k].name = names[k];
    ctms[k].has_confidences = files[k].num_confidences > 0;
    for (auto& [recording, channels] : files[k].recordings) {
      for (auto& [channel, words] : channels) {
        std::ranges::stable_sort(words, {}, [](const TimedWord& word) {
          return std::pair(word.time.begin, word.time.end);
        });
        std::string key = recording;
        if (with_several_channels.contains(recording)) key.append("-").append(channel);
        if (!ctms[k].tracks.emplace(key, Track{recording, channel, std::move(words)}).second) {
          fail("{}: {} names both a recording and a channel of another", names[k], key);
        }
      }
    }
  }
  return ctms;
}

Ctm read_ctm(const std::string& name, Vocabulary& vocabulary) {
  return std::move(read_ctms({name}, vocabulary).front());
}

TimedWords untangle_times(TimedWords words) {
  std::vector<double> times;
  for (const TimedWord& word : words) times.insert(times.end(), {word.time.begin, word.time.end});
  times = nearest_rising(times);
  for (std::size_t i = 0; i < words.size(); ++i) words[i].time = {times[2 * i], times[2 * i + 1]};
  return words;
}

void write_ctm(const std::string& name, const Ctm& ctm, const Vocabulary& vocabulary) {
  // Both ends are rounded before the duration is taken, or rounding could make words overlap.
  const auto rounded = [](double seconds) { return std::round(seconds * 1000) / 1000; };
  Output output(name);
  for (const auto& [key, track] : ctm.tracks) {
    for (const TimedWord& word : untangle_times(track.words)) {
      const double begin = rounded(word.time.begin);
      output.print("{} {} {:.3f} {:.3f} {}", track.recording, track.channel, begin,
                   rounded(word.time.end) - begin, vocabulary.spelling(word.word));
      if (ctm.has_confidences) output.print(" {:.3f}", word.confidence);
      output.write("\n");
    }
  }
  output.commit();
}

Words without_times(const TimedWords& words) {
  Words result(words.size());
  std::ranges::transform(words, result.begin(), &TimedWord::word);
  return result;
}

Transcripts to_transcripts(const Ctm& ctm, const Vocabulary& vocabulary) {
  Transcripts transcripts;
  for (const auto& [key, track] : ctm.tracks) {
    transcripts.emplace(key, vocabulary.scored(without_times(track.words)));
  }
  return transcripts;
}

}  // namespace quorum
