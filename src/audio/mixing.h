// Noise and reverberation for one utterance.
#pragma once

#include <span>
#include <vector>

namespace quorum {

/// Drops each run of at least `shortest` samples that 16 bits would round to zero.
std::vector<float> without_digital_silence(std::span<const float> samples, std::size_t shortest);

/// Convolves with an impulse response. The result has the speech's length and power, and the
/// response's strongest tap counts as no delay, so that word times still hold.
std::vector<float> reverberate(std::span<const float> speech, std::span<const float> response);

/// Adds `noise` from sample `start` on, round and round, `snr` dB below the speech's mean power.
std::vector<float> mix_in(std::span<const float> speech, std::span<const float> noise,
                          std::size_t start, double snr);

/// Turns the whole signal down if a sample would not fit in 16 bits, which keeps its SNR.
void avoid_clipping(std::span<float> samples);

}  // namespace quorum
