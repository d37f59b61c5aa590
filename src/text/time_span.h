#pragma once

#include <algorithm>
#include <vector>

namespace quorum {

/// A stretch of time, in seconds.
struct TimeSpan {
  double begin = 0, end = 0;

  double middle() const { return (begin + end) / 2; }
  bool operator==(const TimeSpan&) const = default;
};

/// The time that two spans share, or minus the time between them.
inline double shared_time(TimeSpan a, TimeSpan b) {
  return std::min(a.end, b.end) - std::max(a.begin, b.begin);
}

/// Shared time over joint extent: 1 for equal spans, 0 if they touch, towards -1 as they part.
inline double closeness(TimeSpan a, TimeSpan b) {
  const double extent = std::max(a.end, b.end) - std::min(a.begin, b.begin);
  return extent > 0 ? shared_time(a, b) / extent : 1;
}

/// The shortest span that holds both.
inline TimeSpan joint_span(TimeSpan a, TimeSpan b) {
  return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}

/// Moves times as little as possible, in squared error, so that none overlap or run backwards.
std::vector<TimeSpan> untangle_spans(std::vector<TimeSpan> spans);

}  // namespace quorum
