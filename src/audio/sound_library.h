// A collection of noises or of impulse responses, to draw from at random.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "base/random.h"

namespace quorum {

class SoundLibrary {
 public:
  /// A noise loses its stretches of digital silence; an impulse response must keep them.
  enum class Kind { kNoise, kImpulseResponse };
  using Samples = std::shared_ptr<const std::vector<float>>;

  /// `source` is a folder to search for audio files, one such file, or a list whose lines are
  /// paths or lines of a wav.scp. An empty name gives an empty library.
  SoundLibrary(const std::string& source, Kind kind);

  bool empty() const { return names_.empty(); }

  /// The first channel of one of the sounds that are not silent. Any thread may call it.
  Samples draw(Random& random, int sample_rate);

 private:
  struct Slot {
    std::mutex mutex;
    Samples samples;
  };

  Samples cached(std::size_t index, int sample_rate);
  std::vector<float> load(const std::string& name, int sample_rate) const;

  std::string source_;
  Kind kind_;
  std::vector<std::string> names_;

  std::mutex mutex_;
  std::map<std::pair<std::size_t, int>, std::shared_ptr<Slot>> slots_;
  std::size_t samples_held_ = 0;
};

}  // namespace quorum
