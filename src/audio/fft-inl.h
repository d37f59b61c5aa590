// The FFT itself, for any width of vector. Each lane holds another signal, so it needs no shuffles.
// As with Highway's own -inl.h files, it is compiled again for each instruction set.
#if defined(QUORUM_FFT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef QUORUM_FFT_INL_H
#undef QUORUM_FFT_INL_H
#else
#define QUORUM_FFT_INL_H
#endif

#include <hwy/highway.h>

#include "audio/fft.h"

HWY_BEFORE_NAMESPACE();
namespace quorum::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// An array of vectors, borrowed.
template <class Tag>
struct VectorRows {
  float* data;

  HWY_INLINE float* at(int row) const { return data + row * hn::Lanes(Tag{}); }
  HWY_INLINE hn::Vec<Tag> operator[](int row) const { return hn::Load(Tag{}, at(row)); }
  HWY_INLINE void set(int row, hn::Vec<Tag> value) const { hn::Store(value, Tag{}, at(row)); }
  HWY_INLINE VectorRows from(int row) const { return {at(row)}; }
};

/// Sets the complex point at z[0], z[1] to (re + i·im)·(cosine + i·sine).
template <class Tag, class V>
HWY_INLINE void set_rotated(VectorRows<Tag> z, V re, V im, V cosine, V sine) {
  z.set(0, hn::NegMulAdd(im, sine, hn::Mul(re, cosine)));
  z.set(1, hn::MulAdd(re, sine, hn::Mul(im, cosine)));
}

/// One stage of radix-4 butterflies, within each `span` of the points.
template <class Tag>
HWY_INLINE void fft_stage(const Twiddles& twiddles, VectorRows<Tag> z, int points, int span) {
  using V = hn::Vec<Tag>;
  const float* cosines = twiddles.cosines.data();
  const float* sines = twiddles.sines.data();
  for (int j = 0, step = twiddles.size() / span; j < span / 4; ++j) {
    const int turn = j * step;
    const V cos1 = hn::Set(Tag{}, cosines[turn]), sin1 = hn::Set(Tag{}, sines[turn]);
    const V cos2 = hn::Set(Tag{}, cosines[2 * turn]), sin2 = hn::Set(Tag{}, sines[2 * turn]);
    const V cos3 = hn::Set(Tag{}, cosines[3 * turn]), sin3 = hn::Set(Tag{}, sines[3 * turn]);
    for (int k = j; k < points; k += span) {
      const auto a = z.from(2 * k), b = a.from(span / 2), c = a.from(span), d = b.from(span);
      const V sum_re = hn::Add(a[0], c[0]), sum_im = hn::Add(a[1], c[1]);
      const V gap_re = hn::Sub(a[0], c[0]), gap_im = hn::Sub(a[1], c[1]);
      const V odd_sum_re = hn::Add(b[0], d[0]), odd_sum_im = hn::Add(b[1], d[1]);
      const V odd_gap_re = hn::Sub(b[0], d[0]), odd_gap_im = hn::Sub(b[1], d[1]);
      a.set(0, hn::Add(sum_re, odd_sum_re));
      a.set(1, hn::Add(sum_im, odd_sum_im));
      set_rotated(b, hn::Sub(sum_re, odd_sum_re), hn::Sub(sum_im, odd_sum_im), cos2, sin2);
      set_rotated(c, hn::Add(gap_re, odd_gap_im), hn::Sub(gap_im, odd_gap_re), cos1, sin1);
      set_rotated(d, hn::Sub(gap_re, odd_gap_im), hn::Add(gap_im, odd_gap_re), cos3, sin3);
    }
  }
}

/// The DFT of the points z[2k] + i·z[2k + 1], in place and in bit-reversed order: radix 4, by
/// decimation in frequency. `points` is a power of two that divides the number of twiddles.
template <class Tag>
void complex_fft(const Twiddles& twiddles, VectorRows<Tag> z, int points) {
  constexpr int kPointsInCache = 1024;
  if (points > kPointsInCache) {
    fft_stage(twiddles, z, points, points);
    for (int q = 0; q < 4; ++q) complex_fft(twiddles, z.from(q * points / 2), points / 4);
    return;
  }
  int span = points;
  for (; span >= 4; span /= 4) fft_stage(twiddles, z, points, span);
  if (span == 1) return;
  for (int k = 0; k < points; k += 2) {
    for (const int part : {2 * k, 2 * k + 1}) {
      const hn::Vec<Tag> a = z[part], b = z[part + 2];
      z.set(part, hn::Add(a, b));
      z.set(part + 2, hn::Sub(a, b));
    }
  }
}

}  // namespace quorum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
