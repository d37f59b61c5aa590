#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>

#include "io/input.h"
#include "io/source.h"

namespace quorum {
namespace {

class Gunzip final : public Source {
 public:
  explicit Gunzip(Input compressed) : compressed_(std::move(compressed)) {
    constexpr int kGzipWindow = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, kGzipWindow) != Z_OK) throw std::bad_alloc();
  }
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;
  ~Gunzip() override { inflateEnd(&stream_); }

  std::size_t read(std::span<char> buffer) override {
    const auto room = static_cast<uInt>(std::min<std::size_t>(buffer.size(), 1 << 30));
    stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream_.avail_out = room;
    while (stream_.avail_out == room) {
      // Tapes and some transfers fill the last block with zeros.
      while (between_members_ && compressed_.peek() == 0) compressed_.skip(1);
      const std::string_view bytes = compressed_.look_ahead(1);
      if (bytes.empty() && between_members_) break;
      if (bytes.empty()) fail("{}: the gzip data is truncated", compressed_.name());
      stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
      stream_.avail_in = static_cast<uInt>(bytes.size());
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END) {
        fail("{}: the gzip data is damaged", compressed_.name());
      }
      compressed_.skip(bytes.size() - stream_.avail_in);
      between_members_ = status == Z_STREAM_END;
      if (between_members_) inflateReset(&stream_);
    }
    return room - stream_.avail_out;
  }

 private:
  Input compressed_;
  z_stream stream_{};
  bool between_members_ = false;
};

}  // namespace

std::unique_ptr<Source> gunzip(Input compressed) {
  return std::make_unique<Gunzip>(std::move(compressed));
}

}  // namespace quorum
