#include "io/script_range.h"

#include <unistd.h>

#include "base/text.h"
#include "io/codec.h"

namespace quorum {
namespace {

/// Segments are cut by time, and so may end a window past the last frame.
constexpr int kRowsOfOvershoot = 3;

struct IndexRange {
  int first, count;
};

IndexRange parse_index_range(const Input& input, std::string_view text, int size, int overshoot) {
  if (text == ":") return {0, size};
  const std::vector<std::string_view> ends = split(text, ':');
  const int first = ends.size() == 2 ? parse_number<int>(ends[0]).value_or(-1) : -1;
  const int last = ends.size() == 2 ? parse_number<int>(ends[1]).value_or(-1) : -1;
  if (first < 0 || last < first) input.reject("'{}' is not a range such as 0:99", text);
  if (first >= size || last - overshoot >= size) {
    input.reject("the range {} goes past the last index, {}", text, size - 1);
  }
  return {first, std::min(last, size - 1) - first + 1};
}

}  // namespace

std::optional<RangedLocation> split_range(const std::string& location) {
  const std::size_t open = location.rfind('[');
  if (open == location.npos || !location.ends_with(']')) return {};
  std::string range = location.substr(open + 1, location.size() - open - 2);
  if (range.find(':') == range.npos || access(location.c_str(), F_OK) == 0) return {};
  return RangedLocation{location.substr(0, open), std::move(range)};
}

std::string read_range(Input& input, std::string_view range) {
  const std::vector<std::string_view> axes = split(range, ',');
  const std::string_view start = input.look_ahead(4);
  const bool is_vector = start.size() >= 4 && start[0] == '\0' && start[3] == 'V';
  if (axes.size() > (is_vector ? 1 : 2)) input.reject("the range [{}] has too many parts", range);
  Output part;
  if (is_vector) {
    const auto whole = read_object<std::vector<double>>(input);
    const auto [first, count] = parse_index_range(input, axes[0], whole.size(), kRowsOfOvershoot);
    write_object(part, std::vector(whole.begin() + first, whole.begin() + first + count));
  } else {
    const auto whole = read_object<DoubleMatrix>(input);
    const IndexRange rows = parse_index_range(input, axes[0], whole.rows(), kRowsOfOvershoot);
    const IndexRange columns =
        parse_index_range(input, axes.size() == 2 ? axes[1] : ":", whole.cols(), 0);
    DoubleMatrix block(rows.count, columns.count);
    for (int r = 0; r < rows.count; ++r) {
      for (int c = 0; c < columns.count; ++c) {
        block(r, c) = whole(rows.first + r, columns.first + c);
      }
    }
    write_object(part, block);
  }
  input.finish();
  return part.bytes();
}

}  // namespace quorum
