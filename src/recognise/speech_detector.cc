#include "recognise/speech_detector.h"

#include <algorithm>
#include <cmath>

namespace quorum {
namespace {

constexpr int kHeldSeconds = 120;
/// A segment that ends within so many frames of the held audio's end may yet go on.
constexpr int kUnsettledFrames = 600;

}  // namespace

std::vector<float> SpeechSegment::speech_weights(int num_frames) const {
  std::vector<float> weights(num_frames);
  for (std::size_t t = 0; t < weights.size(); ++t) {
    weights[t] = is_speech[t * is_speech.size() / weights.size()] ? 1 : 0;
  }
  return weights;
}

SpeechSegment SpeechSegment::part(TimeSpan span) const {
  const auto slice = [&]<class T>(const std::vector<T>& whole) {
    const double rate = static_cast<double>(whole.size()) / (time.end - time.begin);
    const auto at = [&](double seconds) {
      return whole.begin() + std::clamp<std::int64_t>(std::llround((seconds - time.begin) * rate),
                                                      0, std::ssize(whole));
    };
    return std::vector<T>(at(span.begin), at(span.end));
  };
  return {span, {slice(audio.samples), audio.sample_rate}, slice(is_speech)};
}

SpeechDetector::SpeechDetector(int sample_rate, const SpeechOptions& options)
    : sample_rate_(sample_rate),
      detector_(sample_rate, options),
      longest_silence_(std::llround(double{options.min_pause} * sample_rate)) {}

std::vector<SpeechSegment> SpeechDetector::accept(std::span<const float> samples) {
  std::vector<SpeechSegment> segments;
  for (const float sample : samples) {
    ++position_;
    const bool silent = std::abs(sample) < 0.5F;
    if (silent && held_.empty()) continue;
    held_.push_back(sample);
    trailing_silence_ = silent ? trailing_silence_ + 1 : 0;
    if (trailing_silence_ >= longest_silence_) {
      take_segments(true, segments);
    } else if (!silent && std::ssize(held_) >= std::int64_t{kHeldSeconds} * sample_rate_) {
      take_segments(false, segments);
    }
  }
  return segments;
}

std::vector<SpeechSegment> SpeechDetector::finish() {
  std::vector<SpeechSegment> segments;
  take_segments(true, segments);
  return segments;
}

void SpeechDetector::take_segments(bool is_whole, std::vector<SpeechSegment>& segments) {
  const auto sound = std::span(held_).first(held_.size() - trailing_silence_);
  const VoiceActivity activity = detector_.detect(sound);
  const int num_frames = static_cast<int>(activity.is_speech.size());
  const int settled = is_whole ? num_frames : num_frames - kUnsettledFrames;
  const auto sample_at = [&](int frame) {
    return frame == num_frames ? std::ssize(sound) : std::int64_t{frame} * detector_.frame_shift();
  };
  const auto seconds_at = [&](int frame) {
    return static_cast<double>(position_ - std::ssize(held_) + sample_at(frame)) / sample_rate_;
  };

  int kept_from = settled;
  for (const auto [begin, end] : activity.segments) {
    if (end > settled) {
      kept_from = std::min(begin, settled);
      break;
    }
    segments.push_back(
        {{seconds_at(begin), seconds_at(end)},
         {{sound.begin() + sample_at(begin), sound.begin() + sample_at(end)}, sample_rate_},
         {activity.is_speech.begin() + begin, activity.is_speech.begin() + end}});
  }
  held_.erase(held_.begin(), is_whole ? held_.end() : held_.begin() + sample_at(kept_from));
  trailing_silence_ = 0;
}

}  // namespace quorum
