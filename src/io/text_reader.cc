#include "io/text_reader.h"

namespace quorum {

bool TextReader::next() {
  do {
    if (input_.at_end()) return false;
    line_ = input_.read_line();
    ++line_number_;
    // Files joined by `cat` keep their marks, and DOS ended a file with Ctrl-Z.
    while (line_.starts_with("\xEF\xBB\xBF")) line_.remove_prefix(3);
    if (line_.ends_with('\x1A')) line_.remove_suffix(1);
    line_ = trim(line_);
  } while (line_.empty());

  if (line_.find('\0') != line_.npos) {
    reject("a zero byte: this is binary, or UTF-16 without a byte-order mark; save it as UTF-8");
  }
  if (!is_valid_utf8(line_)) {
    reject(
        "invalid UTF-8 in '{}'; if the file is in a legacy encoding, convert it, "
        "for example with iconv -f WINDOWS-1252 -t UTF-8",
        excerpt(line_));
  }
  // As split_words(), but with no allocation: a CTM has a line for every word.
  words_.clear();
  for (std::size_t first = 0, end = 0; first < line_.size(); first = ++end) {
    while (end < line_.size() && !is_blank(line_[end])) ++end;
    if (end > first) words_.push_back(line_.substr(first, end - first));
  }
  return true;
}

std::string_view TextReader::rest(int first) const {
  if (first >= std::ssize(words_)) return {};
  return line_.substr(words_[first].data() - line_.data());
}

}  // namespace quorum
