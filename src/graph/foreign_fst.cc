#include "graph/foreign_fst.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <ext/stdio_filebuf.h>
#include <functional>
#include <iostream>

#include "graph/openfst.h"
#include "io/descriptor.h"
#include "io/symbol_table.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

using Unpacker = std::function<void(std::ostream&)>;

/// Writes OpenFst's complaints to `pipe`, and then perhaps a zero byte and the result.
[[noreturn]] void unpack_as_child(const Unpacker& unpack, int pipe) {
  std::atexit([] { _exit(EXIT_FAILURE); });  // The other handlers are the parent's business.
  std::cerr.tie(nullptr);                    // So is what waits in the buffer of standard output.
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  dup2(pipe, STDERR_FILENO);
  __gnu_cxx::stdio_filebuf<char> buffer(pipe, std::ios::out | std::ios::binary, 1 << 16);
  std::ostream out(&buffer);
  try {
    unpack(out.put('\0'));
    _exit(out.flush() ? EXIT_SUCCESS : EXIT_FAILURE);
  } catch (const std::runtime_error& error) {
    std::cerr << error.what() << '\n';
  } catch (const std::exception&) {
    std::cerr << "it is damaged, or too large for the memory\n";
  }
  _exit(EXIT_FAILURE);
}

Input unpack_apart(const Input& input, const Unpacker& unpack) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) input.reject("no pipe: {}", std::strerror(errno));
  const Descriptor from_child(ends[0]);
  const pid_t child = fork();
  if (child == 0) {
    close(ends[0]);
    unpack_as_child(unpack, ends[1]);
  }
  close(ends[1]);
  if (child < 0) input.reject("cannot start a process to read it: {}", std::strerror(errno));

  std::string bytes;
  std::array<char, 1 << 16> block{};
  for (ssize_t count = 0; (count = read(ends[0], block.data(), block.size())) != 0;) {
    if (count > 0) bytes.append(block.data(), count);
    if (count < 0 && errno != EINTR) input.reject("cannot read: {}", std::strerror(errno));
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;

  const std::size_t mark = bytes.find('\0');
  if (status != 0 || mark == bytes.npos) {
    std::string complaint = bytes.substr(0, std::min<std::size_t>({mark, bytes.find('\n'), 200}));
    std::erase_if(complaint, [](char c) { return c < ' ' || c > '~'; });
    input.reject("OpenFst cannot read this FST: {}",
                 complaint.empty() ? "it is damaged" : complaint);
  }
  Input result = Input::from_bytes(std::move(bytes), input.name());
  result.skip(mark + 1);
  return result;
}

/// Finds out what fstcompile would have to be told, and rewrites the lines with plain blanks.
class FstText {
 public:
  explicit FstText(TextReader text) {
    // Unused numbers take memory too, so a short text may not have a huge one.
    constexpr int kMostUnusedStates = 100'000;
    names_.add("<eps>");
    while (text.next()) add_line(text);
    if (highest_state_ > 2 * std::int64_t{text.line_number()} + kMostUnusedStates) {
      fail("{}: state {} is out of range for an FST of {} lines", text.name(), highest_state_,
           text.line_number());
    }
  }

  const std::string& lines() const { return lines_; }

  /// A line of four fields ends in an output label or, in an acceptor, in a cost.
  bool is_acceptor() const {
    if (has_size_[3] || has_size_[5]) return has_size_[3];
    return fourth_.has_fraction && !fourth_.has_word;
  }

  /// Empty if all labels are numbers.
  std::vector<std::string> names() const {
    const auto has_name = [](const Column& column) {
      return column.has_word || column.has_fraction;
    };
    std::vector<std::string> names;
    if (has_name(third_) || (!is_acceptor() && has_name(fourth_))) {
      for (int label = 0; label < names_.size(); ++label) names.push_back(names_.symbol(label));
    }
    return names;
  }

 private:
  struct Column {
    bool has_word = false, has_fraction = false;
  };

  void add_line(const TextReader& text) {
    constexpr std::size_t kLongestLine = 4096;  // OpenFst takes one of twice that for the end.
    std::vector<std::string_view> fields = text.words();
    const std::size_t size = fields.size();
    for (std::size_t i = 0; i < (size > 2 ? 2 : 1); ++i) {
      const int state = parse_number<int>(fields[i]).value_or(-1);
      if (state < 0 || size > 5 || text.line().size() > kLongestLine) {
        text.reject("expected an FST, binary or in fstcompile's text, but found '{}'",
                    excerpt(text.line()));
      }
      highest_state_ = std::max(highest_state_, state);
    }
    has_size_[size] = true;
    if (has_size_[3] && has_size_[5]) text.reject("some arcs have one label, and others two");
    if (size == 2 || size == 5) text.number<float>(static_cast<int>(size) - 1, "a cost");
    if (size >= 3) add_label(fields[2], third_);
    if (size >= 4) add_label(fields[3], fourth_);

    // Blank lines stay, so that OpenFst's messages have the right numbers.
    lines_.append(text.line_number() - std::exchange(line_number_, text.line_number()), '\n');
    for (const std::string_view field : fields) lines_.append(field).append(" ");
  }

  void add_label(std::string_view& field, Column& column) {
    if (field == "<epsilon>") field = "<eps>";
    names_.add(field);
    if (parse_number<int>(field)) return;
    const bool is_number =
        field.find_first_of("0123456789") != field.npos && parse_number<float>(field);
    (is_number ? column.has_fraction : column.has_word) = true;
  }

  std::string lines_;
  SymbolTable names_;
  std::array<bool, 6> has_size_{};
  Column third_, fourth_;
  int highest_state_ = 0, line_number_ = 1;
};

}  // namespace

Input unpack_foreign_binary(Input& input) {
  const std::string bytes = input.read_to_end();
  return unpack_apart(input, [&](std::ostream& out) { unpack_binary_fst(bytes, out); });
}

Input unpack_foreign_text(Input& input) {
  if (const std::string_view start = input.look_ahead(256); start.find('\0') != start.npos) {
    input.reject("expected an FST, but found '{}'", excerpt(start));
  }
  const FstText text(TextReader(Input::from_bytes(input.read_to_end(), input.name())));
  return unpack_apart(input, [&](std::ostream& out) {
    unpack_text_fst(text.lines(), text.names(), text.is_acceptor(), out);
  });
}

}  // namespace quorum
