#include "audio/sound_library.h"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "audio/audio_file.h"
#include "audio/audio_names.h"
#include "audio/mixing.h"
#include "base/log.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

std::vector<std::string> sounds_in_list(const std::string& list) {
  const std::string folder = std::filesystem::absolute(list).parent_path();
  std::vector<std::string> names;
  for (TextReader reader(list); reader.next();) {
    std::error_code too_long;
    std::string name = locate_audio(std::string(reader.line()), folder);
    if (!std::filesystem::exists(name, too_long) && reader.words().size() > 1) {
      name = locate_audio(std::string(reader.rest(1)), folder);
    }
    if (!is_command(name) && !std::filesystem::exists(name, too_long)) {
      reader.reject("'{}' names no file that exists", reader.line());
    }
    names.push_back(name);
  }
  return names;
}

}  // namespace

SoundLibrary::SoundLibrary(const std::string& source, Kind kind) : source_(source), kind_(kind) {
  if (source.empty()) return;
  if (std::filesystem::is_directory(source)) {
    names_ = audio_files_in(source);
  } else {
    names_ = named_like_audio(source) ? std::vector{source} : sounds_in_list(source);
  }
  if (names_.empty()) fail("{}: it holds no audio files", source);
}

SoundLibrary::Samples SoundLibrary::draw(Random& random, int sample_rate) {
  const std::size_t first = random.below(names_.size());
  for (std::size_t i = 0; i < names_.size(); ++i) {
    Samples samples = cached((first + i) % names_.size(), sample_rate);
    if (!samples->empty()) return samples;
  }
  fail("{}: every sound in it is silent", source_);
}

SoundLibrary::Samples SoundLibrary::cached(std::size_t index, int sample_rate) {
  constexpr std::size_t kMostSamplesHeld = 1 << 27;  // Half a gigabyte.
  std::unique_lock lock(mutex_);
  if (samples_held_ > kMostSamplesHeld && !slots_.contains({index, sample_rate})) {
    slots_.clear();
    samples_held_ = 0;
  }
  const auto slot =
      slots_.try_emplace({index, sample_rate}, std::make_shared<Slot>()).first->second;
  lock.unlock();

  // Only the threads that want this very sound wait while it is decoded.
  const std::scoped_lock loading(slot->mutex);
  if (!slot->samples) {
    slot->samples = std::make_shared<std::vector<float>>(load(names_[index], sample_rate));
    lock.lock();
    samples_held_ += slot->samples->size();
  }
  return slot->samples;
}

std::vector<float> SoundLibrary::load(const std::string& name, int sample_rate) const {
  Audio sound;
  try {
    sound = AudioFile(name).read({0});
  } catch (const UtteranceError& error) {
    fail("{}", error.what());  // The speech is not at fault, and must not be left out for it.
  }
  if (kind_ == Kind::kNoise) {
    sound.samples = without_digital_silence(sound.samples, sound.sample_rate / 100);
  }
  sound = resample(std::move(sound), sample_rate);
  if (mean_power(sound.samples) > 0) return std::move(sound.samples);
  warn("{}: not used, since it is silent", name);
  return {};
}

}  // namespace quorum
