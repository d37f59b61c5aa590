#include "io/output.h"

#define ZLIB_CONST
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cstring>
#include <random>

#include "base/error.h"
#include "base/text.h"

namespace quorum {
namespace {

constexpr std::size_t kWriteSize = 1 << 16;

/// The file in `gzip -c >FILE.gz`, as Kaldi's scripts spell it; otherwise empty.
std::string file_to_gzip(std::string_view command) {
  const std::size_t arrow = command.find('>');
  if (arrow == command.npos || trim(command.substr(0, arrow)) != "gzip -c") return "";
  const std::string_view path = trim(command.substr(arrow + 1));
  const bool plain = path.find_first_of(" \t*?[{~$`'\"\\<>|&;(") == path.npos;
  return plain && path.ends_with(".gz") ? std::string(path) : "";
}

}  // namespace

class Output::Deflater {
 public:
  Deflater() {
    // Lattices and alignments are so repetitive that the fastest level loses little.
    constexpr int kGzipWindow = 16 + MAX_WBITS;
    if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, 8, 0) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  Deflater(const Deflater&) = delete;
  Deflater& operator=(const Deflater&) = delete;
  ~Deflater() { deflateEnd(&stream_); }

  void compress(std::string_view bytes, int mode, Output& output) {
    stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    do {
      stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
      stream_.avail_out = kWriteSize;
      deflate(&stream_, mode);
      output.write_fully({block_.data(), kWriteSize - stream_.avail_out});
    } while (stream_.avail_out == 0);
  }

 private:
  z_stream stream_{};
  std::array<char, kWriteSize> block_{};
};

Output::Output() = default;

Output::Output(const std::string& name) : name_(name) {
  const std::string_view trimmed = trim(name);
  if (trimmed.empty()) fail("the name of an output is empty");
  if (trimmed == "-" || trimmed == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = Descriptor(STDOUT_FILENO);
  } else if (!trimmed.starts_with('|')) {
    open_file(name);
  } else if (const std::string path = file_to_gzip(trimmed.substr(1)); !path.empty()) {
    open_file(path);
  } else {
    name_ = fmt::format("'{}'", trimmed);
    descriptor_ = Descriptor::to_command(std::string(trimmed.substr(1)));
  }
}

Output::~Output() {
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

void Output::open_file(const std::string& path) {
  struct stat status {};
  const bool special = stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
  if (special || path.starts_with("/dev/fd/") || path == "/dev/stderr") {
    descriptor_ = Descriptor(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  } else {
    // Not the process id: jobs on different hosts may share a folder.
    path_ = path;
    temporary_path_ = fmt::format("{}.{:08x}.tmp", path, std::random_device()());
    descriptor_ =
        Descriptor(open(temporary_path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  }
  if (descriptor_.number() < 0) fail("{}: cannot write: {}", path, std::strerror(errno));
  if (path.ends_with(".gz")) deflater_ = std::make_unique<Deflater>();
}

void Output::write(std::string_view bytes) {
  position_ += std::ssize(bytes);
  if (buffer_.size() + bytes.size() < kWriteSize || name_.empty()) {
    buffer_ += bytes;
    return;
  }
  flush();
  emit(bytes);
}

void Output::flush() {
  if (name_.empty()) return;
  emit(buffer_);
  buffer_.clear();
}

void Output::emit(std::string_view bytes) {
  if (deflater_) {
    deflater_->compress(bytes, Z_NO_FLUSH, *this);
  } else {
    write_fully(bytes);
  }
}

void Output::write_fully(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_.number(), bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EPIPE && descriptor_.number() == STDOUT_FILENO) {
      throw ReaderLeft();
    } else if (const int fault = errno; fault != EINTR) {
      if (fault == EPIPE) descriptor_.close(name_);  // The command's own failure says more.
      fail("{}: cannot write: {}", name_, std::strerror(fault));
    }
  }
}

void Output::commit() {
  flush();
  if (deflater_) deflater_->compress({}, Z_FINISH, *this);
  descriptor_.close(name_);
  if (!temporary_path_.empty() && rename(temporary_path_.c_str(), path_.c_str()) != 0) {
    fail("{}: cannot write: {}", path_, std::strerror(errno));
  }
  temporary_path_.clear();
}

void write_text(const std::string& name, std::string_view text) {
  if (name.empty()) return;
  Output output(name);
  output.write(text);
  output.commit();
}

}  // namespace quorum
