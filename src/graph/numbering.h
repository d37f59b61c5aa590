// Graph algorithms name a new state by a tuple of old things. This turns such names into numbers.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace quorum {

/// Two 32-bit numbers as one key.
constexpr std::uint64_t pair_key(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}
constexpr int high_half(std::uint64_t key) { return static_cast<int>(key >> 32); }
constexpr int low_half(std::uint64_t key) { return static_cast<int>(key & 0xFFFFFFFF); }

/// A one-to-one scrambling in which every bit depends on every other.
constexpr std::uint64_t mix_bits(std::uint64_t x) {
  x = (x ^ (x >> 32)) * 0x9E3779B97F4A7C15 + 1;
  x = (x ^ (x >> 29)) * 0xBF58476D1CE4E5B9;
  return x ^ (x >> 32);
}

/// Folds `value` into the fingerprint of a sequence. Start from 0. Among a million sequences, the
/// chance that any two have the same one is under 1e-7. Graph files store such a fingerprint.
constexpr std::uint64_t fingerprint(std::uint64_t so_far, std::uint64_t value) {
  return mix_bits(so_far ^ value);
}

/// Numbers keys from 0 in the order in which they are first seen, by open addressing.
class Numbering {
 public:
  static constexpr int kAbsent = -1;

  /// The key's number, and whether it is new.
  std::pair<int, bool> insert(std::uint64_t key) {
    int& slot = slots_[place_of(key)];
    if (slot != kAbsent) return {slot, false};
    const int number = slot = size();
    keys_.push_back(key);
    if (2 * keys_.size() > slots_.size()) grow();
    return {number, true};
  }
  int number(std::uint64_t key) { return insert(key).first; }
  int find(std::uint64_t key) const { return slots_[place_of(key)]; }

  std::uint64_t key(int number) const { return keys_[number]; }
  int size() const { return static_cast<int>(keys_.size()); }

  /// Takes time in proportion to the last use, not to the largest.
  void clear() {
    const bool is_sparse = 16 * keys_.size() < slots_.size() && slots_.size() > kLeastSlots;
    slots_.assign(is_sparse ? slots_.size() / 2 : slots_.size(), kAbsent);
    keys_.clear();
  }

 private:
  static constexpr std::size_t kLeastSlots = 1024;

  std::size_t place_of(std::uint64_t key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = mix_bits(key) & mask;
    while (slots_[place] != kAbsent && keys_[slots_[place]] != key) place = (place + 1) & mask;
    return place;
  }

  void grow() {
    slots_.assign(4 * slots_.size(), kAbsent);
    for (int number = 0; number < size(); ++number) slots_[place_of(keys_[number])] = number;
  }

  std::vector<int> slots_ = std::vector<int>(kLeastSlots, kAbsent);
  std::vector<std::uint64_t> keys_;
};

}  // namespace quorum
