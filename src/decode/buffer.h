#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <type_traits>

namespace quorum {

/// An array for inner loops, which ask for room once and then write with no checks.
/// Unlike a vector it never initialises its items.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  /// It is workspace, so a copy starts empty.
  Buffer(const Buffer& /*other*/) {}
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { std::free(items_); }

  /// The end, with room after it for `count` more items. Items may move.
  T* room_for(std::size_t count) {
    if (size_ + count > capacity_) grow(2 * (size_ + count));
    return end();
  }
  void set_end(const T* end) { size_ = end - items_; }
  void push_back(const T& item) {
    *room_for(1) = item;
    ++size_;
  }
  void clear() { size_ = 0; }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() const { return items_; }
  T* end() const { return items_ + size_; }
  T& operator[](std::size_t i) const { return items_[i]; }

 private:
  void grow(std::size_t capacity) {
    void* moved = std::realloc(items_, capacity * sizeof(T));
    if (moved == nullptr) throw std::bad_alloc();
    items_ = static_cast<T*>(moved);
    capacity_ = capacity;
  }

  T* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace quorum
