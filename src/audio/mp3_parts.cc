// An MP3 file is only a run of frames. Its length is found by counting them, since the Xing header
// that states it is optional, and speaks only for the first of several joined files.
#include <algorithm>
#include <array>

#include "audio/audio_parts.h"
#include "base/log.h"

namespace quorum {
namespace {

struct MpegFrame {
  int num_bytes = 0;
  int num_samples = 0;
  int kind = 0;         ///< Its version, layer, rate and number of channels.
  int xing_offset = 0;  ///< Where a Xing header would be.
};

/// In kbit/s. `layer` is from 1 to 3, and `index` from 1 to 14.
int mpeg_bit_rate(bool is_mpeg1, int layer, int index) {
  constexpr std::array<std::array<int, 14>, 4> kRates{{
      {32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
      {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
      {32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
      {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
  }};
  if (is_mpeg1) return layer == 1 ? 32 * index : kRates[layer - 2][index - 1];
  return kRates[layer == 1 ? 2 : 3][index - 1];
}

std::optional<MpegFrame> parse_mpeg_frame(std::uint64_t header) {
  const auto field = [header](int shift, int bits) {
    return static_cast<int>(header >> shift) & ((1 << bits) - 1);
  };
  const int version = field(19, 2), layer = 4 - field(17, 2);
  const int bit_rate_index = field(12, 4), rate_index = field(10, 2);
  if (field(21, 11) != 0x7FF || version == 1 || layer == 4 || bit_rate_index == 0 ||
      bit_rate_index == 15 || rate_index == 3) {
    return std::nullopt;
  }
  const bool is_mpeg1 = version == 3, is_mono = field(6, 2) == 3;
  const int rate = std::array{44100, 48000, 32000}[rate_index] / std::array{4, 0, 2, 1}[version];
  const int num_samples = layer == 1 ? 384 : (layer == 2 || is_mpeg1 ? 1152 : 576);
  const int slot_bytes = layer == 1 ? 4 : 1;
  const int bytes_per_second = 125 * mpeg_bit_rate(is_mpeg1, layer, bit_rate_index);
  const int num_slots = num_samples / slot_bytes * bytes_per_second / rate + field(9, 1);
  const int side_information = is_mpeg1 ? (is_mono ? 17 : 32) : (is_mono ? 9 : 17);
  return MpegFrame{.num_bytes = num_slots * slot_bytes,
                   .num_samples = num_samples,
                   .kind = field(17, 4) << 3 | rate_index << 1 | (is_mono ? 1 : 0),
                   .xing_offset = 4 + side_information};
}

class Mp3Divider {
 public:
  Mp3Divider(AudioBytes& bytes, std::int64_t end) : bytes_(bytes), end_(end) {}

  std::vector<AudioPart> divide(std::int64_t offset) {
    // A recording of a broadcast may begin within a frame.
    constexpr std::int64_t kMostLeadingBytes = 1 << 14;
    offset = next_run(offset, skip_id3_tags(bytes_, offset) + kMostLeadingBytes);
    while (offset < end_) {
      const std::int64_t stop = take_run(offset);
      offset = next_run(stop, end_);
      check_gap(stop, offset);
    }
    if (!fault_.empty()) warn("{}: {}", bytes_.name(), fault_);
    return std::move(parts_);
  }

 private:
  std::optional<MpegFrame> whole_frame_at(std::int64_t offset) {
    const auto frame = parse_mpeg_frame(big_endian(bytes_.bytes_at(offset, 4)));
    return frame && offset + frame->num_bytes <= end_ ? frame : std::nullopt;
  }

  /// The number of frames that a Xing header states, or 0 for none stated.
  std::optional<std::int64_t> xing_count(std::int64_t offset, const MpegFrame& frame) {
    const std::string tag = bytes_.bytes_at(offset + frame.xing_offset, 12);
    if (tag.size() < 12 || !(tag.starts_with("Xing") || tag.starts_with("Info"))) return {};
    return (tag[7] & 1) != 0 ? static_cast<std::int64_t>(big_endian(tag.substr(8))) : 0;
  }

  /// One header may be chance, but three of a kind in a row are not.
  bool starts_run(std::int64_t offset) {
    const auto first = whole_frame_at(offset);
    auto frame = first;
    for (int i = 1; i < 3 && frame && frame->kind == first->kind; ++i) {
      frame = whole_frame_at(offset += frame->num_bytes);
    }
    return frame && frame->kind == first->kind;
  }

  std::int64_t next_run(std::int64_t offset, std::int64_t limit) {
    for (; offset < std::min(limit, end_); ++offset) {
      offset = skip_id3_tags(bytes_, offset);
      if (starts_run(offset)) return offset;
    }
    return end_;
  }

  /// Adds the frames from `offset` on that belong together, and returns where they stop.
  std::int64_t take_run(std::int64_t offset) {
    const MpegFrame first = whole_frame_at(offset).value_or(MpegFrame{});
    const std::optional<std::int64_t> xing = xing_count(offset, first);
    const std::int64_t stated = xing.value_or(0);
    AudioPart part{.begin = offset, .end = offset + (xing ? first.num_bytes : 0)};
    if (stated == 0) part.begin = part.end;
    std::int64_t count = 0;
    for (; stated == 0 || count < stated; ++count) {
      const auto frame = whole_frame_at(part.end);
      if (!frame || frame->kind != first.kind || xing_count(part.end, *frame)) break;
      part.end += frame->num_bytes;
    }
    if (stated == 0) {
      // The decoder guesses a length from the size and the first frame, and stops there.
      constexpr int kLargestFrame = 2881;
      part.padding = (count + 2) * kLargestFrame;
      part.num_samples = count * first.num_samples;
    } else {
      part.samples_missing = (stated - count) * first.num_samples;
      if (count + 1 < stated) {  // Some encoders count the header's own frame.
        note(fmt::format("truncated: it has {} of {} MP3 frames", count, stated));
      }
    }
    if (count > 1) parts_.push_back(part);
    return part.end;
  }

  /// Between the runs, and after them, there should be only tags and padding.
  void check_gap(std::int64_t begin, std::int64_t end) {
    const std::string start = bytes_.bytes_at(begin, 8);
    const auto is_tag = [&](const char* marker) { return start.starts_with(marker); };
    if (begin == end || big_endian(start) == 0 ||
        std::ranges::any_of(std::array{"ID3", "TAG", "APETAGEX", "LYRICS"}, is_tag)) {
      return;
    }
    note(end == end_ && start.starts_with('\xFF')
             ? "truncated: it ends within an MP3 frame"
             : fmt::format("{} bytes from byte {} on are not audio; is it damaged or truncated?",
                           end - begin, begin));
  }

  void note(std::string fault) {
    if (fault_.empty()) fault_ = std::move(fault);
  }

  AudioBytes& bytes_;
  std::int64_t end_;
  std::vector<AudioPart> parts_;
  std::string fault_;
};

}  // namespace

std::vector<AudioPart> find_mp3_parts(AudioBytes& bytes, std::int64_t begin, std::int64_t end) {
  return Mp3Divider(bytes, end).divide(begin);
}

}  // namespace quorum
