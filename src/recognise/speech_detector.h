// Cutting a stream of audio into segments of speech, in memory that does not grow with its length.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "audio/audio.h"
#include "recognise/voice_activity.h"
#include "text/time_span.h"

namespace quorum {

struct SpeechSegment {
  TimeSpan time;  ///< In the stream.
  Audio audio;
  std::vector<bool> is_speech;  ///< For equal steps of about 10 ms that cover the audio.

  /// For each of so many frames that cover the audio, 1 if it is speech and 0 if not.
  std::vector<float> speech_weights(int num_frames) const;

  /// The part between two times of the stream.
  SpeechSegment part(TimeSpan span) const;
};

/// The segments do not depend on how the stream is divided into blocks. Digital silence of
/// `min_pause` or more parts the stream as if into files, so adding some changes no segment.
class SpeechDetector {
 public:
  explicit SpeechDetector(int sample_rate, const SpeechOptions& options = {});

  /// Takes the next samples, and returns the segments that are now certain.
  std::vector<SpeechSegment> accept(std::span<const float> samples);
  /// Returns the rest, at the end of the stream.
  std::vector<SpeechSegment> finish();

  /// Of the stream so far, in seconds.
  double duration() const { return static_cast<double>(position_) / sample_rate_; }

 private:
  void take_segments(bool is_whole, std::vector<SpeechSegment>& segments);

  int sample_rate_;
  VoiceActivityDetector detector_;
  std::int64_t longest_silence_;
  std::vector<float> held_;  // It ends at position_.
  std::int64_t position_ = 0;
  std::int64_t trailing_silence_ = 0;
};

}  // namespace quorum
