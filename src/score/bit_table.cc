// The table holds gains instead of costs: 0 for a gap, 1 for a substitution and K for a match.
// With K = 2 the unit cost is n + m - gain, and with K = 3 sclite's is 3(n + m) - 2 gain.
//
// Neighbouring cells then differ by 0 to K. If a cell's upper left neighbour is v below its left
// one and h below its upper one, and the pair of words gains w, the cell is z = max(w, v, h) above
// it. So it passes on z - v to the row below and z - h to the next column. K masks hold such a
// difference for 64 rows, and an addition carries h down them, as in Myers's bit-vector method.
#include "score/bit_table.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace quorum {
namespace {

using RowMask = std::uint64_t;
constexpr int kStripeRows = 64;

/// The rows of a stripe that hold each word. Ids are looked up 11 bits at a time, so that the
/// tables are small whatever the vocabulary.
class RowsOfWords {
 public:
  explicit RowsOfWords(std::span<const WordId> words) : words_(words) {
    for (std::size_t row = 0; row < words.size(); ++row) {
      for (int part = 0; part < 3; ++part) entry(words[row], part) |= RowMask{1} << row;
    }
  }
  RowsOfWords(const RowsOfWords&) = delete;
  RowsOfWords& operator=(const RowsOfWords&) = delete;
  ~RowsOfWords() {
    for (const WordId word : words_) entry(word, 0) = entry(word, 1) = entry(word, 2) = 0;
  }

  RowMask operator[](WordId word) const { return entry(word, 0) & entry(word, 1) & entry(word, 2); }

 private:
  static RowMask& entry(WordId word, int part) {
    static thread_local std::array<std::array<RowMask, 2048>, 3> tables;  // Zero between stripes.
    return tables[part][static_cast<std::uint32_t>(word) >> 11 * part & 2047];
  }

  std::span<const WordId> words_;
};

/// For one column of a stripe: the rows where the way back is a pair, and else an insertion.
struct StepMasks {
  RowMask pair = 0, insertion = 0;
};

/// Moves `rises`, the differences along a row, from the top of a stripe to its bottom.
template <int K, class Record>
void cross_stripe(std::span<const WordId> rows, std::span<const WordId> columns,
                  std::uint8_t* rises, Record record) {
  const RowsOfWords rows_of(rows);
  const std::size_t last_row = rows.size() - 1;
  std::array<RowMask, K + 1> v{};  // v[k] has the rows where v >= k, and so for h.
  std::array<RowMask, K + 1> h{};
  for (const WordId word : columns) {
    const RowMask match = rows_of[word];
    RowMask passed = 0;
    int rise = 0;
#pragma GCC unroll 3
    for (int k = K; k >= 1; --k) {
      RowMask source = match & ~v[K - k + 1];
#pragma GCC unroll 3
      for (int d = 1; k + d <= K; ++d) source |= h[k + d] & ~v[d + 1];
      const RowMask open = source | ~v[1];  // Where v = 0, h passes unchanged.
      const RowMask carry = *rises >= k;
      h[k] = k == 1 ? open << 1 | carry : (open + source + carry) ^ open ^ source;
      passed = k == 1 ? open : source | (open & h[k]);
      rise += static_cast<int>(passed >> last_row & 1);
    }
    *rises++ = static_cast<std::uint8_t>(rise);
    const RowMask pair_is_best = match | ~(v[2] | h[2]);
#pragma GCC unroll 3
    for (int k = 1; k <= K; ++k) {
      v[k] = k == 1 ? ~h[1] : (match | v[k]) & ~h[1];
#pragma GCC unroll 3
      for (int d = 1; k + d <= K; ++d) v[k] |= (match | v[k + d]) & ~h[d + 1];
    }
    // Kaldi takes a pair only if it is better than both gaps, and sclite whenever it is as good.
    record(StepMasks{K == 2 ? passed & v[1] : pair_is_best, ~passed});
  }
}

/// A stretch of one row of the table.
struct GainRow {
  int first = 0;          ///< Its first column,
  std::int64_t gain = 0;  ///< and the gain there.
  std::vector<std::uint8_t> rises;

  int last() const { return first + static_cast<int>(rises.size()); }
  std::int64_t at(int column) const {
    return std::accumulate(rises.begin(), rises.begin() + (column - first), gain);
  }
};

template <int K>
class GainTable {
 public:
  GainTable(std::span<const WordId> rows, std::span<const WordId> columns)
      : rows_(rows), columns_(columns), n_(std::ssize(rows)), m_(std::ssize(columns)) {}

  std::int64_t best_gain() {
    const std::int64_t gain = gain_in_band();
    return widen_band(gain) ? gain_in_band() : gain;
  }

  std::vector<Link> align() {
    if (margin_ < std::min(n_, m_)) widen_band(gain_in_band());
    links_.reserve(std::max(n_, m_));
    column_ = m_;
    if (n_ > 0) trace_back(top_row(), 0, n_);
    while (column_ > 0) links_.push_back({.second = --column_});
    std::ranges::reverse(links_);
    return std::move(links_);
  }

 private:
  GainRow top_row() const { return {.rises = std::vector<std::uint8_t>(m_)}; }
  std::int64_t gain_in_band() const { return descend(top_row(), 0, n_).at(m_); }

  /// A path that strays x diagonals has x pairs fewer, so a known gain bounds x (Ukkonen's band).
  bool widen_band(std::int64_t gain) {
    const int needed = std::min(n_, m_) - static_cast<int>(gain / K);
    if (needed <= margin_) return false;
    margin_ = needed;
    return true;
  }

  /// Cells outside the band keep gains that gaps would give them, which are never too high.
  GainRow descend(GainRow row, int top, int bottom) const {
    for (; top < bottom; top += kStripeRows) {
      const int height = std::min(kStripeRows, bottom - top);
      const int left = std::max(row.first, top + std::min(0, m_ - n_) - margin_);
      const int right = std::min(row.last(), top + height + std::max(0, m_ - n_) + margin_);
      if (left >= right) continue;
      cross_stripe<K>(rows_.subspan(top, height), columns_.subspan(left, right - left),
                      &row.rises[left - row.first], [](StepMasks) {});
    }
    return row;
  }

  /// The part of `row` from which `gain` can be reached in the current column, `height` rows down.
  GainRow within_reach(const GainRow& row, int height, std::int64_t gain) const {
    GainRow part{row.first, row.gain};
    while (part.gain + std::int64_t{K} * std::min(height, column_ - part.first) < gain) {
      part.gain += row.rises[part.first++ - row.first];
    }
    part.rises.assign(row.rises.begin() + (part.first - row.first),
                      row.rises.begin() + (column_ - row.first));
    return part;
  }

  /// Follows the path from row `bottom` up to `top`. Only a few rows between them are kept, and the
  /// narrow parts that the path crosses are computed again.
  void trace_back(GainRow top_gains, int top, int bottom) {
    constexpr int kMostParts = 32;
    if (bottom - top <= kStripeRows) return trace_stripe(std::move(top_gains), top, bottom);
    const int height = ((bottom - top - 1) / (kMostParts * kStripeRows) + 1) * kStripeRows;
    std::vector<GainRow> kept;
    kept.push_back(std::move(top_gains));
    for (int row = top; row < bottom; row += height) {
      kept.push_back(descend(kept.back(), row, std::min(row + height, bottom)));
    }
    for (int part = std::ssize(kept) - 2; part >= 0; --part) {
      const int from = top + part * height;
      const int to = std::min(from + height, bottom);
      trace_back(within_reach(kept[part], to - from, kept[part + 1].at(column_)), from, to);
    }
  }

  void trace_stripe(GainRow gains, int top, int bottom) {
    std::vector<StepMasks> steps(1);  // The first column has only deletions.
    steps.reserve(gains.rises.size() + 1);
    cross_stripe<K>(rows_.subspan(top, bottom - top),
                    columns_.subspan(gains.first, gains.rises.size()), gains.rises.data(),
                    [&](StepMasks masks) { steps.push_back(masks); });
    for (int row = bottom; row > top;) {
      const StepMasks masks = steps[column_ - gains.first];
      const RowMask bit = RowMask{1} << (row - 1 - top);
      if (masks.pair & bit) {
        links_.push_back({--row, --column_});
      } else if (masks.insertion & bit) {
        links_.push_back({.second = --column_});
      } else {
        links_.push_back({.first = --row});
      }
    }
  }

  std::span<const WordId> rows_, columns_;
  int n_, m_;
  /// The band is the diagonals between the two corners, and this many on each side.
  int margin_ = 128 + std::min(n_, m_) / 128;
  int column_ = 0;  ///< How far back the path is known.
  std::vector<Link> links_;
};

}  // namespace

std::int64_t cost_by_bits(std::span<const WordId> reference, std::span<const WordId> hypothesis,
                          EditCosts costs) {
  const std::int64_t words = std::ssize(reference) + std::ssize(hypothesis);
  if (costs == EditCosts::kUnit) return words - GainTable<2>(reference, hypothesis).best_gain();
  return 3 * words - 2 * GainTable<3>(reference, hypothesis).best_gain();
}

std::vector<Link> align_by_bits(std::span<const WordId> reference,
                                std::span<const WordId> hypothesis, EditCosts costs) {
  if (costs == EditCosts::kUnit) return GainTable<2>(reference, hypothesis).align();
  return GainTable<3>(reference, hypothesis).align();
}

}  // namespace quorum
