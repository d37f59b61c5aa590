#include "audio/sample_chunk.h"

#include <algorithm>
#include <array>
#include <bit>

#include "base/log.h"
#include "base/text.h"

namespace quorum {
namespace {

constexpr std::int64_t kFourGibibytes = std::int64_t{1} << 32;

/// A container that is a series of chunks, each an id, a length and a body.
struct ChunkLayout {
  std::string_view marker, sample_id;
  int first_chunk;
  int id_bytes = 4, length_bytes = 4;
  bool is_big_endian = false;
  int alignment = 2;
  int counted_header = 0;  ///< Bytes of id and length that the length includes.
  int preamble = 0;        ///< Bytes of the body before the samples.
};

constexpr std::array kChunkLayouts{
    ChunkLayout{"RIFF", "data", 12},
    ChunkLayout{"RF64", "data", 12},
    ChunkLayout{"RIFX", "data", 12, 4, 4, true},
    ChunkLayout{"riff", "data", 40, 16, 8, false, 8, 24},
    ChunkLayout{"FORM", "SSND", 12, 4, 4, true, 2, 0, 8},
    ChunkLayout{"caff", "data", 8, 4, 8, true, 1, 0, 4},
};

bool starts_container(std::string_view bytes) {
  return bytes.starts_with(".snd") || bytes.starts_with("NIST_1A") ||
         std::ranges::any_of(kChunkLayouts, [&](const ChunkLayout& layout) {
           return bytes.starts_with(layout.marker);
         });
}

/// Recorders leave zero, or a length at or near a large power of two. SoX's for AIFF is furthest.
bool is_placeholder(std::uint64_t length) {
  constexpr std::uint64_t kNear = 1 << 16, kSoxAiff = 0x7F000000, kSmallestPower = 1 << 28;
  if (length >= std::uint64_t{1} << 48) return true;
  const std::uint64_t power = std::bit_floor(length + kNear);
  return (power >= kSmallestPower && length <= power + kNear) ||
         (length + kNear >= kSoxAiff && length <= kSoxAiff + kNear);
}

std::uint64_t read_field(AudioBytes& bytes, const LengthField& field) {
  const std::string text = bytes.bytes_at(field.offset, field.width);
  return field.is_big_endian ? big_endian(text) : little_endian(text);
}

SampleChunk with_length(AudioBytes& bytes, SampleChunk chunk) {
  const std::uint64_t stated = read_field(bytes, chunk.field);
  if (!is_placeholder(stated)) {
    chunk.length =
        std::max<std::int64_t>(static_cast<std::int64_t>(stated) - chunk.field.surplus, 0);
  }
  return chunk;
}

std::optional<SampleChunk> walk_chunks(AudioBytes& bytes, std::int64_t header,
                                       const ChunkLayout& layout) {
  constexpr std::uint64_t kMp3Tag = 0x55;
  std::optional<LengthField> long_length;
  bool holds_mp3 = false;
  for (std::int64_t offset = header + layout.first_chunk;;) {
    const std::string id = bytes.bytes_at(offset, 4);
    const LengthField field{offset + layout.id_bytes, layout.length_bytes, layout.is_big_endian,
                            layout.counted_header + layout.preamble};
    const std::int64_t body = field.offset + field.width;
    if (body + layout.preamble > bytes.size() || big_endian(id) == 0) return std::nullopt;
    if (id == layout.sample_id) {
      return with_length(bytes, {.header = header,
                                 .begin = body + layout.preamble,
                                 .field = long_length.value_or(field),
                                 .holds_mp3 = holds_mp3});
    }
    if (id == "ds64") long_length = {body + 8, 8};
    if (id == "fmt ") holds_mp3 = little_endian(bytes.bytes_at(body, 2)) == kMp3Tag;
    const std::uint64_t length = read_field(bytes, field) - layout.counted_header;
    if (length > static_cast<std::uint64_t>(bytes.size())) return std::nullopt;
    offset = body + static_cast<std::int64_t>(length + -length % layout.alignment);
  }
}

std::optional<SampleChunk> find_sphere_samples(AudioBytes& bytes, std::int64_t header) {
  const std::string text = bytes.bytes_at(header, 1024);
  if (text.find("embedded-shorten") != text.npos) {
    fail_utterance("{}: SPHERE compressed by shorten; list it as `sph2pipe -f wav FILE |`",
                   bytes.name());
  }
  const auto words = split_words(text);
  const auto value_of = [&words]<class T>(std::string_view name, int distance, T otherwise) {
    const auto place = std::ranges::find(words, name);
    const bool found = words.end() - place > distance;
    return std::int64_t{found ? parse_number<T>(place[distance]).value_or(otherwise) : otherwise};
  };
  SampleChunk chunk{.header = header, .begin = header + value_of("NIST_1A", 1, 0)};
  if (chunk.begin <= header || chunk.begin > bytes.size()) return std::nullopt;
  const std::int64_t length = value_of("sample_count", 2, 0U) *
                              value_of("channel_count", 2, std::uint8_t{1}) *
                              value_of("sample_n_bytes", 2, std::uint8_t{1});
  if (length > 0) chunk.length = length;
  return chunk;
}

/// Where the samples end, and what follows them.
std::pair<std::int64_t, Sequel> find_end(AudioBytes& bytes, const SampleChunk& chunk) {
  if (!chunk.length) return {bytes.size(), {}};
  const std::int64_t present = bytes.size() - chunk.begin;
  if (*chunk.length > present) {
    report_short_chunk(bytes.name(), bytes.is_file(), present, *chunk.length);
    return {bytes.size(), {}};
  }
  const auto sequel_at = [&](std::int64_t offset) {
    return Sequel::of(bytes.bytes_at(offset, Sequel::kBytesNeeded), chunk.field.is_big_endian);
  };
  std::int64_t end = chunk.begin + *chunk.length;
  if (sequel_at(end).kind != Sequel::Kind::kContainer) {
    end += (bytes.size() - end) / kFourGibibytes * kFourGibibytes;  // A length that overflowed.
  }
  const Sequel sequel = sequel_at(end);
  if (sequel.kind != Sequel::Kind::kMoreSamples) return {end, sequel};
  report_long_chunk(bytes.name(), *chunk.length);
  return {bytes.size(), {}};
}

bool starts_with_chunk_id(std::string_view bytes) {
  return bytes.size() >= 8 && bytes[0] != ' ' &&
         std::ranges::all_of(bytes.substr(0, 4), [](char c) { return c >= ' ' && c <= '~'; });
}

}  // namespace

AudioPart SampleChunk::part_up_to(std::int64_t end) const {
  AudioPart part{.begin = header, .end = end, .patch_offset = field.offset - header};
  std::int64_t counted = end - begin + field.surplus;
  if (field.width == 4) counted = std::min(counted, kFourGibibytes - 1);
  for (int i = 0; i < field.width; ++i) part.patch += static_cast<char>(counted >> (8 * i));
  if (field.is_big_endian) std::ranges::reverse(part.patch);
  return part;
}

std::optional<SampleChunk> find_sample_chunk(AudioBytes& bytes, std::int64_t offset) {
  const std::string start = bytes.bytes_at(offset, 12);
  if (start.size() < 12) return std::nullopt;
  if (start.starts_with("NIST_1A")) return find_sphere_samples(bytes, offset);
  if (start.starts_with(".snd")) {
    const std::int64_t begin = offset + static_cast<std::int64_t>(big_endian(start.substr(4, 4)));
    if (begin < offset + 12 || begin > bytes.size()) return std::nullopt;
    return with_length(bytes, {.header = offset, .begin = begin, .field = {offset + 8, 4, true}});
  }
  for (const ChunkLayout& layout : kChunkLayouts) {
    if (start.starts_with(layout.marker)) return walk_chunks(bytes, offset, layout);
  }
  return std::nullopt;
}

std::vector<AudioPart> find_container_parts(AudioBytes& bytes, std::int64_t offset) {
  std::vector<AudioPart> parts;
  while (true) {
    const std::optional<SampleChunk> chunk = find_sample_chunk(bytes, offset);
    if (!chunk) fail_utterance("{}: truncated in a header at byte {}", bytes.name(), offset);
    const auto [end, sequel] = find_end(bytes, *chunk);
    if (chunk->holds_mp3) {
      for (AudioPart& part : find_mp3_parts(bytes, chunk->begin, end)) parts.push_back(part);
    } else {
      parts.push_back(chunk->part_up_to(end));
      // A description may follow the samples, as in AIFF. Huge parts are read without any.
      if (end - offset <= INT32_MAX / 2) {
        parts.back().end =
            sequel.kind == Sequel::Kind::kNothing ? bytes.size() : end + sequel.offset;
      }
    }
    if (sequel.kind != Sequel::Kind::kContainer) return parts;
    offset = end + sequel.offset;
  }
}

Sequel Sequel::of(std::string_view next, bool is_big_endian) {
  constexpr std::uint64_t kLongestChunk = 1 << 24;
  constexpr std::size_t kMostStrayBytes = 512;
  const bool sees_the_end = next.size() < kBytesNeeded;
  std::string_view rest = next;
  while (true) {
    if (rest.starts_with('\0')) rest.remove_prefix(1);  // It pads an odd length.
    if (starts_container(rest))
      return {Kind::kContainer, static_cast<int>(next.size() - rest.size())};
    if (!starts_with_chunk_id(rest)) break;
    const std::uint64_t length =
        8 + (is_big_endian ? big_endian : little_endian)(rest.substr(4, 4));
    if (length > rest.size()) {
      // Loud samples can look like an id, so only the usual large chunks are believed.
      const auto is_next = [&](const char* id) { return rest.starts_with(id); };
      const bool is_usual = std::ranges::any_of(
          std::array{"LIST", "id3 ", "ID3 ", "JUNK", "iXML", "_PMX", "bext", "APPL"}, is_next);
      const bool is_named = std::ranges::all_of(rest.substr(0, 4), [](char c) { return c >= 'A'; });
      if (is_usual || (is_named && !sees_the_end && length < kLongestChunk)) return {};
      break;
    }
    rest.remove_prefix(length);
  }
  const bool is_padding = sees_the_end && rest.find_first_not_of('\0') == rest.npos;
  const bool is_tag = rest.starts_with("ID3") || rest.starts_with("APETAGEX");
  if (rest.size() <= kMostStrayBytes || is_padding || is_tag) return {};
  return {Kind::kMoreSamples};
}

void report_short_chunk(const std::string& name, bool is_file, std::int64_t present,
                        std::int64_t stated) {
  if (is_file)
    fail_utterance("{}: truncated: it has {} of {} bytes of audio", name, present, stated);
  // A command that succeeded may only have guessed its length, as sox does when resampling.
  constexpr std::int64_t kMostGuessingError = 1 << 13;
  if (stated - present > std::min(stated / 100, kMostGuessingError)) {
    warn("{}: gave {} bytes of audio, though its header says {}; is it truncated?", name, present,
         stated);
  }
}

void report_long_chunk(const std::string& name, std::int64_t stated) {
  if (stated == 0) return;
  warn("{}: it has more than the {} bytes of audio that its header says; reading to its end", name,
       stated);
}

}  // namespace quorum
