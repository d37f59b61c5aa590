// Kaldi's data directories: which audio, speaker and words belong to each utterance.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/batch.h"

namespace quorum {

/// A stretch of a recording, in seconds.
struct Segment {
  static constexpr double kToTheEnd = -1;
  static constexpr int kAnyChannel = -1;
  double start = 0;
  double end = kToTheEnd;
  int channel = kAnyChannel;  ///< From 0.

  bool operator==(const Segment&) const = default;
};

struct Utterance {
  std::string speaker;
  std::string recording;            ///< A key of DataDir::recordings.
  std::optional<Segment> segment;   ///< Nothing for the whole recording.
  std::optional<std::string> text;  ///< Words between single spaces.
  std::optional<double> duration;   ///< In seconds, as in utt2dur.

  bool operator==(const Utterance&) const = default;
};

/// The lines of a file, as the first word and the rest.
using KeyedLines = std::map<std::string, std::string>;

struct DataDir {
  KeyedLines recordings;  ///< wav.scp: a path, or `command |`.
  std::map<std::string, Utterance> utterances;
  /// Other files named utt2*, spk2* or reco2*, as in `extras["spk2gender"][speaker] = "f"`.
  std::map<std::string, KeyedLines> extras;

  /// Makes paths absolute. An utterance that lacks audio, or that an existing text or utt2spk
  /// omits, is listed and left out. The result is never empty.
  static DataDir read(const std::string& folder);

  /// Makes the folder, and replaces any data directory in it. Paths are made absolute, and
  /// recordings and extras that no utterance refers to are not written.
  void write(const std::string& folder) const;

  /// Adds an utterance that is a whole recording. Throws if the id is taken.
  Utterance& add(const std::string& id, const std::string& speaker, const std::string& audio,
                 std::optional<std::string> text = std::nullopt);

  /// The utterances of each speaker.
  std::map<std::string, std::vector<std::string>> speakers() const;

  /// Only the utterances `ids`, and what they refer to.
  DataDir subset(const std::vector<std::string>& ids) const;

  bool operator==(const DataDir&) const = default;
};

/// The utterances in order, for Batch::run.
class UtteranceSource {
 public:
  explicit UtteranceSource(const DataDir& data)
      : next_(data.utterances.begin()), end_(data.utterances.end()) {}

  std::optional<Keyed<Utterance>> next() {
    if (next_ == end_) return std::nullopt;
    const auto& [id, utterance] = *next_++;
    return Keyed<Utterance>{id, utterance};
  }

 private:
  std::map<std::string, Utterance>::const_iterator next_, end_;
};

/// Whether an entry of wav.scp is a command, and not a file.
bool is_command(const std::string& audio);

/// The absolute form of a path found in a list: relative to the list's `folder` if the file is
/// there, else to the current folder. A command stays as it is.
std::string locate_audio(const std::string& audio, const std::string& folder);

/// Whether a file of this name goes into DataDir::extras.
bool is_extra_file(const std::string& name);

/// Makes a folder and any missing parents.
void make_folder(const std::string& folder);

}  // namespace quorum
