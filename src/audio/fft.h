// The complex Fourier transform, for sizes that are powers of two.
#pragma once

#include <cstddef>
#include <vector>

namespace quorum {

/// Complex numbers with their parts apart, so that the compiler can use vectors.
struct ComplexArray {
  explicit ComplexArray(std::size_t size) : re(size), im(size) {}
  std::vector<float> re, im;
};

class Fft {
 public:
  explicit Fft(std::size_t size);

  /// The spectrum comes out in bit-reversed order, which a product does not mind.
  void to_spectrum(ComplexArray& z) const;
  /// Undoes to_spectrum, but for a factor of the size.
  void from_spectrum(ComplexArray& z) const;

  /// Where to_spectrum puts each frequency.
  std::vector<int> places() const;

 private:
  ComplexArray twiddles_;
};

}  // namespace quorum
