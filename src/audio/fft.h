// The complex Fourier transform, for sizes that are powers of two.
#pragma once

#include <complex>
#include <span>
#include <vector>

namespace quorum {

/// The two parts of exp(-2πi·k/size), for each k under `size`, which may be any number.
struct Twiddles {
  explicit Twiddles(int size = 0);
  int size() const { return static_cast<int>(cosines.size()); }

  std::vector<float> cosines, sines;
};

/// Each index under `size` with its bits reversed: where an FFT leaves each frequency.
std::vector<int> bit_reversal(int size);

/// Transforms one signal at a time. The front end runs fft-inl.h on many at once.
class Fft {
 public:
  explicit Fft(int size) : twiddles_(size), reversed_(bit_reversal(size)) {}

  void to_spectrum(std::span<std::complex<float>> z) const;
  /// Undoes to_spectrum, but for a factor of the size.
  void from_spectrum(std::span<std::complex<float>> z) const;

 private:
  Twiddles twiddles_;
  std::vector<int> reversed_;
};

}  // namespace quorum
