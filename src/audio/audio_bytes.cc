#include "audio/audio_bytes.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

namespace quorum {
namespace {

constexpr std::int64_t kMostBytesInMemory = 1 << 27;
constexpr int kCacheBytes = 1 << 14;
constexpr int kBytesAtOnce = 1 << 16;

std::int64_t read_fully(int file, std::int64_t offset, std::span<char> buffer) {
  std::int64_t done = 0;
  while (done < std::ssize(buffer)) {
    const ssize_t count = pread(file, buffer.data() + done, buffer.size() - done, offset + done);
    if (count > 0) done += count;
    if (count == 0 || (count < 0 && errno != EINTR)) break;  // Callers report what is missing.
  }
  return done;
}

void write_fully(int file, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno != EINTR) {
      fail("{}: cannot write a temporary copy: {}", name, std::strerror(errno));
    }
  }
}

}  // namespace

bool is_regular_file(const std::string& name) {
  struct stat status {};
  return name != "-" && stat(name.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

AudioBytes::AudioBytes(const std::string& name) : name_(name), is_file_(is_regular_file(name)) {
  if (is_file_) {
    file_ = Descriptor(open(name.c_str(), O_RDONLY | O_CLOEXEC));
    if (file_.number() < 0) fail("{}: cannot open: {}", name, std::strerror(errno));
    size_ = lseek(file_.number(), 0, SEEK_END);
  } else if (Input input(name); input.can_seek()) {
    hold(name);
    hold_archive_entry(input);
  } else {
    hold(input.name());
    append(input);
  }
}

AudioBytes::AudioBytes(Input& archive) {
  hold(archive.name());
  hold_archive_entry(archive);
}

AudioBytes AudioBytes::held(std::string name) {
  AudioBytes bytes;
  bytes.hold(std::move(name));
  return bytes;
}

void AudioBytes::hold(std::string name) {
  name_ = std::move(name);
  file_ = Descriptor(memfd_create("audio", MFD_CLOEXEC));
  if (file_.number() < 0) fail("{}: cannot make a copy: {}", name_, std::strerror(errno));
}

void AudioBytes::hold_archive_entry(Input& archive) {
  constexpr int kHeader = 8;
  const std::string_view header = archive.look_ahead(kHeader);
  if (header.size() < kHeader || !header.starts_with("RIFF")) {
    archive.reject("expected a WAV file in the archive; for a list of files, write scp:");
  }
  const auto expected = static_cast<std::int64_t>(kHeader + little_endian(header.substr(4, 4)));
  append(archive, expected);
  if (size_ < expected) archive.reject("the data ends early; is it truncated?");
}

void AudioBytes::move_to_disk() {
  const char* chosen = std::getenv("TMPDIR");
  std::string path = std::string(chosen != nullptr && *chosen != '\0' ? chosen : "/tmp");
  path += "/quorum-XXXXXX";
  Descriptor disk(mkostemp(path.data(), O_CLOEXEC));
  if (disk.number() < 0) {
    fail("{}: cannot make the temporary copy {}: {}", name_, path, std::strerror(errno));
  }
  unlink(path.c_str());
  for (std::int64_t offset = 0; offset < size_; offset += kBytesAtOnce) {
    write_fully(disk.number(), bytes_at(offset, kBytesAtOnce), name_);
  }
  file_ = std::move(disk);
}

void AudioBytes::append(std::string_view bytes) {
  const std::int64_t new_size = size_ + std::ssize(bytes);
  if (size_ <= kMostBytesInMemory && new_size > kMostBytesInMemory) move_to_disk();
  write_fully(file_.number(), bytes, name_);
  size_ = new_size;
}

void AudioBytes::append(Input& input, std::int64_t most) {
  while (most > 0 && !input.at_end()) {
    const std::string_view bytes = input.look_ahead(1).substr(0, most);
    append(bytes);
    input.skip(bytes.size());
    most -= std::ssize(bytes);
  }
}

std::int64_t AudioBytes::read_at(std::int64_t offset, std::span<char> buffer) {
  if (offset < 0 || offset >= size_) return 0;
  buffer = buffer.first(std::min(std::ssize(buffer), size_ - offset));
  if (buffer.size() > kCacheBytes / 4) return read_fully(file_.number(), offset, buffer);
  if (offset < cache_offset_ || offset + std::ssize(buffer) > cache_offset_ + std::ssize(cache_)) {
    cache_.resize(kCacheBytes);
    cache_.resize(read_fully(file_.number(), offset, cache_));
    cache_offset_ = offset;
  }
  return static_cast<std::int64_t>(
      cache_.copy(buffer.data(), buffer.size(), offset - cache_offset_));
}

std::string AudioBytes::bytes_at(std::int64_t offset, int count) {
  std::string bytes(count, '\0');
  bytes.resize(read_at(offset, bytes));
  return bytes;
}

std::int64_t AudioBytes::find(std::string_view text, std::int64_t from) {
  for (; from < size_; from += kBytesAtOnce) {
    const std::size_t place =
        bytes_at(from, kBytesAtOnce + static_cast<int>(text.size())).find(text);
    if (place != std::string::npos) return from + static_cast<std::int64_t>(place);
  }
  return size_;
}

std::uint64_t little_endian(std::string_view bytes) {
  return big_endian(std::string(bytes.rbegin(), bytes.rend()));
}

std::uint64_t big_endian(std::string_view bytes) {
  std::uint64_t number = 0;
  for (const char byte : bytes) number = number << 8 | static_cast<unsigned char>(byte);
  return number;
}

}  // namespace quorum
