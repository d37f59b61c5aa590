#include "corpus/noisy_set.h"

#include <fmt/format.h>

#include "base/log.h"
#include "io/codec.h"

namespace quorum {

NoisySetWriter::NoisySetWriter(std::string folder) : folder_(std::move(folder)) {
  make_folder(folder_ + "/audio");
}

void NoisySetWriter::add(const NoisyUtterance& utterance, const Audio& audio) {
  const auto& [key, speaker, words, condition] = utterance;
  const std::string path = fmt::format("{}/audio/{:06}.wav", folder_, data_.utterances.size() + 1);
  write_object(path, audio);
  data_.add(key, speaker, path, fmt::to_string(fmt::join(words, " "))).duration = audio.duration();
  table("utt2set")[key] = condition.set;
  table("utt2noise")[key] = condition.noise;
  table("utt2snr")[key] = condition.snr;
  num_words_ += words.size();
}

void NoisySetWriter::commit() const {
  data_.write(folder_);
  info("{}: utterances {}, words {}, speakers {}", folder_, data_.utterances.size(), num_words_,
       data_.speakers().size());
}

}  // namespace quorum
