#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace quorum {

/// Folds `value` into a 64-bit fingerprint of a sequence. Start from 0.
constexpr std::uint64_t fingerprint(std::uint64_t so_far, std::uint64_t value) {
  std::uint64_t z = (so_far ^ value) + 0x9E3779B97F4A7C15;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}

/// A flat table from fingerprints to indices. A fingerprint stands for its sequence: among the
/// million keys of a huge lattice, the chance that any two collide is under 1e-7.
class KeyMap {
 public:
  static constexpr int kAbsent = -1;

  int find(std::uint64_t key) const { return cells_[place(key)].index; }

  /// The index under `key`, which is `index` if there was none.
  int insert(std::uint64_t key, int index) {
    Cell& cell = cells_[place(key)];
    if (cell.index != kAbsent) return cell.index;
    cell = {key, index};
    if (2 * ++size_ > cells_.size()) grow();
    return index;
  }

  /// Costs time in proportion to the last use, not to the largest.
  void clear() {
    const bool is_sparse = 8 * size_ < cells_.size() && cells_.size() > kLeastCells;
    cells_.assign(is_sparse ? cells_.size() / 2 : cells_.size(), {});
    size_ = 0;
  }

 private:
  static constexpr std::size_t kLeastCells = 256;

  struct Cell {
    std::uint64_t key = 0;
    int index = kAbsent;
  };

  std::size_t place(std::uint64_t key) const {
    const std::size_t mask = cells_.size() - 1;
    std::size_t i = key & mask;
    while (cells_[i].index != kAbsent && cells_[i].key != key) i = (i + 1) & mask;
    return i;
  }

  void grow() {
    const std::vector<Cell> old = std::exchange(cells_, std::vector<Cell>(2 * cells_.size()));
    for (const Cell& cell : old) {
      if (cell.index != kAbsent) cells_[place(cell.key)] = cell;
    }
  }

  std::vector<Cell> cells_ = std::vector<Cell>(kLeastCells);
  std::size_t size_ = 0;
};

}  // namespace quorum
