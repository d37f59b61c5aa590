#include "audio/audio_parts.h"

#include <algorithm>
#include <set>

#include "audio/ffmpeg.h"
#include "audio/sample_chunk.h"
#include "base/log.h"

namespace quorum {
namespace {

/// A chained file is a run of links. Each begins with the first pages of all its streams.
std::vector<AudioPart> find_ogg_links(AudioBytes& bytes) {
  constexpr int kFixedHeader = 27, kFlags = 5, kSerial = 14, kNumSegments = 26;
  constexpr int kFirstPage = 2, kLastPage = 4;
  std::vector<AudioPart> links;
  std::set<std::string> unended;
  bool after_first_page = false, lacks_last_page = false;
  for (std::int64_t offset = 0; offset < bytes.size(); offset = links.back().end) {
    const std::string header = bytes.bytes_at(offset, kFixedHeader + UINT8_MAX);
    if (!std::string_view("OggS").starts_with(header.substr(0, 4))) {
      if (bytes.find("OggS", offset) == bytes.size()) break;  // A tag, or padding.
      fail_utterance("{}: the Ogg stream is damaged or truncated at byte {}", bytes.name(), offset);
    }
    std::int64_t end = offset + kFixedHeader;
    if (header.size() >= kFixedHeader) {
      const auto num_segments = static_cast<unsigned char>(header[kNumSegments]);
      end += num_segments;
      for (const unsigned char size : header.substr(kFixedHeader, num_segments)) end += size;
    }
    if (end > bytes.size()) {
      fail_utterance("{}: truncated: it ends within an Ogg page", bytes.name());
    }
    const bool is_first_page = (header[kFlags] & kFirstPage) != 0;
    if (links.empty() || (is_first_page && !after_first_page)) {
      links.push_back({.begin = offset});
      lacks_last_page |= !unended.empty();
      unended.clear();
    }
    links.back().end = end;
    after_first_page = is_first_page;
    unended.insert(header.substr(kSerial, 4));
    if ((header[kFlags] & kLastPage) != 0) unended.erase(header.substr(kSerial, 4));
  }
  if (lacks_last_page || !unended.empty()) {
    warn("{}: an Ogg stream lacks its last page; is it truncated?", bytes.name());
  }
  return links;
}

/// An encoder that could not seek back left the checksum zero, and at best guessed the length.
void hide_guessed_flac_length(AudioBytes& bytes, AudioPart& part) {
  constexpr int kCountOffset = 21, kCountBytes = 5, kChecksumBytes = 16;
  const std::string fields =
      bytes.bytes_at(part.begin + kCountOffset, kCountBytes + kChecksumBytes);
  if (fields.size() <= kCountBytes || fields.find_first_not_of('\0', kCountBytes) != fields.npos) {
    return;
  }
  constexpr std::uint64_t kCountMask = (std::uint64_t{1} << 36) - 1;
  part.samples_promised =
      static_cast<std::int64_t>(big_endian(fields.substr(0, kCountBytes)) & kCountMask);
  part.patch_offset = kCountOffset;
  part.patch.assign(kCountBytes, '\0');
  part.patch[0] = static_cast<char>(fields[0] & 0xF0);
}

std::vector<AudioPart> find_flac_streams(AudioBytes& bytes, std::int64_t begin) {
  // The marker is followed by the header of a STREAMINFO block, which has 34 bytes.
  const auto starts_stream = [&](std::int64_t offset) {
    return (big_endian(bytes.bytes_at(offset + 4, 4)) & 0x7FFFFFFF) == 34;
  };
  std::vector<AudioPart> parts;
  for (std::int64_t end = begin; begin < bytes.size(); begin = end) {
    do end = bytes.find("fLaC", end + 1);
    while (end < bytes.size() && !starts_stream(end));
    hide_guessed_flac_length(bytes, parts.emplace_back(AudioPart{.begin = begin, .end = end}));
  }
  return parts;
}

}  // namespace

std::int64_t skip_id3_tags(AudioBytes& bytes, std::int64_t offset) {
  constexpr int kHeader = 10, kHasFooter = 0x10;
  while (true) {
    const std::string header = bytes.bytes_at(offset, kHeader);
    if (header.size() < kHeader || !header.starts_with("ID3")) return offset;
    std::int64_t length = 0;
    for (const char seven_bits : header.substr(6)) length = length << 7 | (seven_bits & 0x7F);
    offset += kHeader + length + ((header[5] & kHasFooter) != 0 ? kHeader : 0);
  }
}

std::vector<AudioPart> find_parts(AudioBytes& bytes) {
  if (bytes.size() == 0) fail_utterance("{}: it is empty", bytes.name());
  const std::int64_t begin = skip_id3_tags(bytes, 0);
  const std::string marker = bytes.bytes_at(begin, 4);
  std::vector<AudioPart> parts;
  if (marker == "OggS" && begin == 0) {
    parts = find_ogg_links(bytes);
  } else if (marker == "fLaC") {
    parts = find_flac_streams(bytes, begin);
  } else if (find_sample_chunk(bytes, begin)) {
    parts = find_container_parts(bytes, begin);
  } else if (!ffmpeg_format_of(bytes)) {
    parts = find_mp3_parts(bytes, 0, bytes.size());
  }
  if (parts.empty()) parts.push_back({.end = bytes.size()});
  return parts;
}

}  // namespace quorum
