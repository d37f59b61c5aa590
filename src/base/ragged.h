#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace quorum {

/// Rows of different lengths in one array: the arcs of states, or the weights of frames.
/// It is built in order, by push_back() for each value and end_row() after each row.
template <class T>
class Ragged {
 public:
  /// Puts each of `items` into the row `row_of(item)` as `value_of(item)`, keeping their order.
  template <class Items, class RowOf, class ValueOf>
  static Ragged grouped(int num_rows, const Items& items, RowOf row_of, ValueOf value_of) {
    Ragged result;
    result.starts_.assign(num_rows + 2, 0);
    for (const auto& item : items) ++result.starts_[row_of(item) + 2];
    for (int r = 1; r <= num_rows; ++r) result.starts_[r + 1] += result.starts_[r];
    result.values_.resize(result.starts_.back());
    for (const auto& item : items) {
      result.values_[result.starts_[row_of(item) + 1]++] = value_of(item);
    }
    result.starts_.pop_back();
    return result;
  }

  void push_back(const T& value) { values_.push_back(value); }
  void end_row() { starts_.push_back(static_cast<std::uint32_t>(values_.size())); }
  void add_row(std::span<const T> row) {
    values_.insert(values_.end(), row.begin(), row.end());
    end_row();
  }
  void reserve(std::size_t num_rows, std::size_t num_values) {
    starts_.reserve(num_rows + 1);
    values_.reserve(num_values);
  }

  /// The number of rows.
  int size() const { return static_cast<int>(starts_.size()) - 1; }
  std::span<T> operator[](int r) { return {values_.data() + start(r), start(r + 1) - start(r)}; }
  std::span<const T> operator[](int r) const {
    return {values_.data() + start(r), start(r + 1) - start(r)};
  }
  /// Where row `r` begins in values().
  std::uint32_t start(int r) const { return starts_[r]; }
  std::span<T> values() { return values_; }
  std::span<const T> values() const { return values_; }

  bool operator==(const Ragged&) const = default;

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<T> values_;
};

}  // namespace quorum
