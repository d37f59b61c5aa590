// LZW as Unix compress writes it, which zlib does not read. Old language models come this way.
#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "io/input.h"
#include "io/source.h"

namespace quorum {
namespace {

class Uncompress final : public Source {
 public:
  explicit Uncompress(Input compressed) : compressed_(std::move(compressed)) {
    const auto header = compressed_.read_raw<std::array<std::uint8_t, 3>>();
    widest_ = header[2] & 0x1F;
    can_clear_ = (header[2] & 0x80) != 0;
    if (widest_ < kNarrowest || widest_ > 16) damaged();
    clear();
  }

  std::size_t read(std::span<char> buffer) override {
    std::size_t count = 0;
    while (count < buffer.size() && (!backwards_.empty() || expand_next_code())) {
      buffer[count++] = backwards_.back();
      backwards_.pop_back();
    }
    return count;
  }

 private:
  static constexpr int kNarrowest = 9;
  static constexpr int kClear = 256;
  static constexpr int kNone = -1;

  /// The string of code `prefix`, and one more byte.
  struct Entry {
    int prefix;
    char last;
  };

  [[noreturn]] void damaged() const { fail("{}: the .Z data is damaged", compressed_.name()); }

  void clear() {
    table_.clear();
    for (int code = 0; code < kClear + (can_clear_ ? 1 : 0); ++code) {
      table_.push_back({kNone, static_cast<char>(code)});
    }
    previous_ = kNone;
    set_width(kNarrowest);
  }

  /// Codes come in groups of eight, and a change of width abandons the rest of the group.
  void set_width(int width) {
    width_ = width;
    bits_used_ = bits_in_group_;
  }

  int next_code() {
    if (std::ssize(table_) >= 1 << width_ && width_ < widest_) set_width(width_ + 1);
    if (bits_used_ + width_ > bits_in_group_) {
      const std::string_view bytes = compressed_.look_ahead(width_).substr(0, width_);
      std::ranges::copy(bytes, group_.begin());
      compressed_.skip(bytes.size());
      bits_in_group_ = 8 * static_cast<int>(bytes.size());
      bits_used_ = 0;
      if (bits_in_group_ < width_) return kNone;
    }
    const std::uint8_t* at = &group_[bits_used_ / 8];
    const int code = (at[0] | at[1] << 8 | at[2] << 16) >> bits_used_ % 8;
    bits_used_ += width_;
    return code & ((1 << width_) - 1);
  }

  bool expand_next_code() {
    int code = next_code();
    for (; code == kClear && can_clear_; code = next_code()) clear();
    if (code == kNone) return false;
    // A code may name the very entry that it defines: the previous string and its own first byte.
    const bool self_defining = code == std::ssize(table_) && previous_ != kNone;
    if (code >= std::ssize(table_) && !self_defining) damaged();
    if (self_defining) backwards_.push_back(previous_first_);
    for (int c = self_defining ? previous_ : code; c != kNone; c = table_[c].prefix) {
      backwards_.push_back(table_[c].last);
    }
    previous_first_ = backwards_.back();
    if (previous_ != kNone && std::ssize(table_) < 1 << widest_) {
      table_.push_back({previous_, previous_first_});
    }
    previous_ = code;
    return true;
  }

  Input compressed_;
  int widest_ = 0;
  bool can_clear_ = false;

  std::array<std::uint8_t, 18> group_{};
  int width_ = kNarrowest;
  int bits_in_group_ = 0;
  int bits_used_ = 0;

  std::vector<Entry> table_;
  int previous_ = kNone;
  char previous_first_ = 0;
  std::vector<char> backwards_;
};

}  // namespace

std::unique_ptr<Source> uncompress(Input compressed) {
  return std::make_unique<Uncompress>(std::move(compressed));
}

}  // namespace quorum
