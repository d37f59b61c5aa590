// FFmpeg's program, for the formats that libsndfile cannot read.
#pragma once

#include <sys/types.h>

#include <memory>
#include <optional>
#include <string>

#include "audio/audio_bytes.h"

namespace quorum {

/// FFmpeg's name for a container that libsndfile never reads, judged by its first bytes.
std::optional<std::string> ffmpeg_format_of(AudioBytes& bytes);

/// The same for one that libsndfile reads only if it knows the codec inside.
std::optional<std::string> ffmpeg_format_of_shared(AudioBytes& bytes);

/// A run of ffmpeg that turns the first audio track into a stream of WAV.
///
/// It is told the format, and may open nothing but files. So neither a name nor a content can be
/// taken for an option, a URL or a playlist.
class Ffmpeg {
 public:
  /// Null if the program is not installed.
  static std::unique_ptr<Ffmpeg> start(const AudioBytes& bytes, const std::string& format);
  Ffmpeg(const Ffmpeg&) = delete;
  Ffmpeg& operator=(const Ffmpeg&) = delete;
  ~Ffmpeg();

  /// Opens the WAV.
  Input output() const;
  /// For when the output has ended. Throws UtteranceError if it failed, and warns if it complained.
  void finish();

 private:
  explicit Ffmpeg(std::string name) : name_(std::move(name)) {}
  int wait();

  std::string name_;
  pid_t process_ = 0;
  Descriptor output_;
  AudioBytes messages_ = AudioBytes::held(name_);
};

}  // namespace quorum
