#include "io/input.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "io/descriptor.h"

namespace quorum {
namespace {

constexpr std::size_t kBlockSize = 1 << 16;
constexpr std::size_t kLongestWord = 1 << 16;
constexpr std::size_t kLongestLine = 1 << 26;
constexpr std::size_t kLongestUtf16Text = 1 << 27;

class DescriptorSource final : public Source {
 public:
  DescriptorSource(Descriptor descriptor, std::string name, bool is_file)
      : descriptor_(std::move(descriptor)), name_(std::move(name)), is_file_(is_file) {}

  std::size_t read(std::span<char> buffer) override {
    while (descriptor_.number() >= 0) {
      const ssize_t count = ::read(descriptor_.number(), buffer.data(), buffer.size());
      if (count > 0 || (count == 0 && is_file_)) return count;
      if (count == 0) {
        descriptor_.close(name_);
      } else if (errno != EINTR) {
        fail("{}: cannot read: {}", name_, std::strerror(errno));
      }
    }
    return 0;
  }

 private:
  Descriptor descriptor_;
  std::string name_;
  bool is_file_;
};

/// The file in `gunzip -c FILE`, which Kaldi's scripts use for every lattice; otherwise empty.
std::string file_to_gunzip(std::string_view command) {
  const auto words = split_words(command);
  const bool plain = words.size() == 3 && words[0] == "gunzip" && words[1] == "-c" &&
                     words[2].find_first_of("*?[{~$`'\"\\<>|&;(") == std::string_view::npos;
  return plain && words[2] != "-" ? std::string(words[2]) : "";
}

/// The place of the first CR or LF from `first` on, or else the size.
std::size_t find_line_end(std::string_view bytes, std::size_t first) {
  // In pieces, or a file with only one of the two would be searched to its end for every line.
  constexpr std::size_t kPiece = 512;
  for (; first < bytes.size(); first += kPiece) {
    const std::string_view piece = bytes.substr(first, kPiece);
    const std::size_t newline = piece.find('\n');
    const std::size_t end = std::min(newline, piece.substr(0, newline).find('\r'));
    if (end != piece.npos) return first + end;
  }
  return bytes.size();
}

}  // namespace

FileOffset split_offset(const std::string& name) {
  const std::size_t colon = name.rfind(':');
  if (colon == std::string::npos) return {name};
  const auto offset = parse_number<std::int64_t>(std::string_view(name).substr(colon + 1));
  if (!offset || *offset < 0) return {name};
  return {name.substr(0, colon), *offset};
}

Input::Input(std::unique_ptr<Source> source, std::string name, int file)
    : source_(std::move(source)), name_(std::move(name)), file_(file) {}

Input::Input(const std::string& name) : Input(open(name)) {
  if (position() > 0) return;
  const std::string shown = name_;
  if (look_ahead(2).starts_with("\x1F\x8B")) {
    *this = Input(gunzip(std::move(*this)), shown);
  } else if (look_ahead(2).starts_with("\x1F\x9D")) {
    *this = Input(uncompress(std::move(*this)), shown);
  }
  if (accept("\xEF\xBB\xBF") || !has_byte_order_mark(look_ahead(2))) return;
  std::string utf16;
  for (; !at_end(); next_ = end_) {
    utf16 += look_ahead(1);
    if (utf16.size() > kLongestUtf16Text) {
      reject("over {} bytes of UTF-16; convert it with iconv -f UTF-16 -t UTF-8",
             kLongestUtf16Text);
    }
  }
  *this = from_bytes(decode_marked_text(utf16, shown), shown);
}

Input Input::open(const std::string& name) {
  const auto stream = [](Descriptor descriptor, const std::string& shown) {
    return Input(std::make_unique<DescriptorSource>(std::move(descriptor), shown, false), shown);
  };
  const std::string_view trimmed = trim(name);
  if (trimmed.empty()) fail("the name of an input is empty");
  if (trimmed == "-") return stream(Descriptor(STDIN_FILENO), "standard input");
  if (trimmed.ends_with('|')) {
    const std::string command(trimmed.substr(0, trimmed.size() - 1));
    const std::string file = file_to_gunzip(command);
    if (!file.empty() && access(file.c_str(), F_OK) == 0) return from_file(file);
    return stream(Descriptor::from_command(command), fmt::format("'{}'", trimmed));
  }
  const FileOffset place = split_offset(name);
  if (place.offset < 0 || access(name.c_str(), F_OK) == 0) return from_file(name);
  Input input = from_file(place.path);
  input.seek(place.offset);
  return input;
}

Input Input::from_file(const std::string& path) {
  Descriptor descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (descriptor.number() < 0 || fstat(descriptor.number(), &status) != 0) {
    fail("{}: cannot open: {}", path, std::strerror(errno));
  }
  const int file = S_ISREG(status.st_mode) ? descriptor.number() : -1;
  return {std::make_unique<DescriptorSource>(std::move(descriptor), path, file >= 0), path, file};
}

Input Input::from_bytes(std::string bytes, std::string name) {
  Input input(nullptr, std::move(name));
  input.buffer_ = std::move(bytes);
  input.end_ = input.buffer_.size();
  input.source_position_ = std::ssize(input.buffer_);
  return input;
}

std::size_t Input::read_source(std::span<char> buffer) {
  const std::size_t count = source_->read(buffer);
  source_position_ += static_cast<std::int64_t>(count);
  return count;
}

void Input::fill(std::size_t count) {
  if (!source_) return;
  std::memmove(buffer_.data(), buffer_.data() + next_, end_ - next_);
  end_ -= std::exchange(next_, 0);
  if (buffer_.size() < count) buffer_.resize(std::max(count + count / 2, kBlockSize));
  while (end_ < count) {
    const std::size_t added = read_source(std::span(buffer_).subspan(end_));
    if (added == 0) break;
    end_ += added;
  }
}

bool Input::accept(std::string_view bytes) {
  const bool found = look_ahead(bytes.size()).starts_with(bytes);
  if (found) skip(bytes.size());
  return found;
}

void Input::skip_blanks() {
  while (is_blank(peek())) skip(1);
}

std::string_view Input::read_word() {
  skip_blanks();
  for (std::size_t length = 0; length < kLongestWord; ++length) {
    const std::string_view bytes = look_ahead(length + 1);
    if (bytes.size() == length || is_blank(bytes[length])) {
      skip(length);
      return bytes.substr(0, length);
    }
  }
  reject("a word of over {} bytes; is this the right kind of file?", kLongestWord);
}

std::string_view Input::read_line() {
  for (std::size_t searched = 0; searched < kLongestLine;) {
    const std::string_view bytes = look_ahead(searched + 1);
    const std::size_t length = find_line_end(bytes, searched);
    if (length == bytes.size() && length > searched) {
      searched = length;
      continue;
    }
    // A line ends in LF, CR LF, a lone CR, or CR CR LF where CR LF was converted once more.
    std::string_view ending = bytes.substr(length, 1);
    if (ending == "\r") ending = look_ahead(length + 3).substr(length, 3);
    const std::size_t newline = ending.find_first_not_of('\r');
    const bool has_newline = newline != ending.npos && ending[newline] == '\n';
    const std::string_view line = look_ahead(0).substr(0, length);
    skip(length + (has_newline ? newline + 1 : std::min<std::size_t>(ending.size(), 1)));
    return line;
  }
  reject("a line of over {} bytes; is this the right kind of file?", kLongestLine);
}

std::string Input::read_to_end() {
  std::string text;
  for (auto bytes = look_ahead(1); !bytes.empty(); bytes = look_ahead(1)) {
    text += bytes;
    skip(bytes.size());
  }
  return text;
}

void Input::read_bytes(std::span<std::byte> bytes) {
  while (!bytes.empty()) {
    std::size_t count = 0;
    if (next_ == end_ && bytes.size() >= kBlockSize && source_) {  // Spares a copy.
      next_ = end_ = 0;
      count = read_source({reinterpret_cast<char*>(bytes.data()), bytes.size()});
    } else {
      count = look_ahead(1).copy(reinterpret_cast<char*>(bytes.data()), bytes.size());
      skip(count);
    }
    if (count == 0) reject("the data ends early; is it truncated?");
    bytes = bytes.subspan(count);
  }
}

void Input::seek(std::int64_t position) {
  const std::int64_t buffer_start = source_position_ - static_cast<std::int64_t>(end_);
  if (position >= buffer_start && position <= source_position_) {
    next_ = position - buffer_start;
    return;
  }
  if (!can_seek() || lseek(file_, position, SEEK_SET) < 0) reject("cannot seek to {}", position);
  source_position_ = position;
  next_ = end_ = 0;
}

void Input::finish() {
  while (!can_seek() && !at_end()) next_ = end_;
}

}  // namespace quorum
