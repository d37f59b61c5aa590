// What a transcript of any format holds, once it is read: tracks of segments of words.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/transcript_format.h"
#include "text/time_span.h"

namespace quorum {

struct WrittenWord;
using WrittenWords = std::vector<WrittenWord>;

/// A word, or a choice between sequences of words.
struct WrittenWord {
  /// With its case and punctuation, and without blanks. Empty only for a choice.
  std::string text;
  std::optional<TimeSpan> time;
  std::optional<float> confidence;  ///< From 0 to 1.
  /// sclite's `(word)` in STM, trn or CTM. The brackets stay in `text`.
  bool optional = false;
  /// sclite's `{ a / b c / @ }`, in which `@` is an empty sequence. Choices may nest.
  std::vector<WrittenWords> alternatives;

  bool is_choice() const { return !alternatives.empty(); }
  /// The text without the brackets that make it optional.
  std::string_view bare() const {
    return optional ? std::string_view(text).substr(1, text.size() - 2) : text;
  }
  bool operator==(const WrittenWord&) const = default;
};

/// A line of STM or plain text, a subtitle, or a speaker's turn. A format that has none of these
/// gives one segment for each track.
struct TextSegment {
  std::optional<TimeSpan> time;
  std::string speaker;              ///< Empty if unknown.
  std::vector<std::string> labels;  ///< STM's `<O,F,00>`.
  bool ignored = false;             ///< STM's IGNORE_TIME_SEGMENT_IN_SCORING. It has no words.
  WrittenWords words;

  bool operator==(const TextSegment&) const = default;
};

struct TimedPhone {
  std::string name;
  TimeSpan time;

  bool operator==(const TimedPhone&) const = default;
};

/// One channel of one recording or utterance.
struct TextTrack {
  std::string recording;
  std::string channel;                ///< Empty if the format has none.
  std::vector<TextSegment> segments;  ///< In order of their beginnings. They may overlap.
  std::vector<TimedPhone> phones;
  std::optional<double> duration;  ///< Of the audio, in seconds.

  /// The words of all segments, with the first alternative of each choice.
  WrittenWords words() const;
  /// The same, and a word with no time gets a share, by its length, of the time between its
  /// timed neighbours or its segment's ends. Either every word then has a time, or none has.
  WrittenWords timed_words() const;

  bool operator==(const TextTrack&) const = default;
};

/// STM's `;; LABEL "F" "Female" "Female talkers"`.
struct LabelDefinition {
  std::string id, heading, description;

  bool operator==(const LabelDefinition&) const = default;
};

/// The content of one file or folder.
struct Transcription {
  std::string name;  ///< For messages.
  /// As it was read. For a folder, that of its first file.
  TranscriptFormat format = TranscriptFormat::kAuto;
  /// The key is the recording, or `recording-channel` if the recording has several channels.
  std::map<std::string, TextTrack> tracks;
  std::vector<LabelDefinition> labels;
  /// The input was one file with no key in it, such as subtitles.
  bool keyless = false;

  /// Whether any word has a time of its own.
  bool has_word_times() const;
  /// Whether any word or segment has a time.
  bool has_times() const;
  bool has_confidences() const;
};

/// The words, with the first alternative in place of each choice.
WrittenWords first_choices(const WrittenWords& words);

/// The words between the blanks of a text.
WrittenWords to_written_words(std::string_view text);

/// The words with spaces between them, and the first alternative of each choice.
std::string join_words(const WrittenWords& words);

}  // namespace quorum
