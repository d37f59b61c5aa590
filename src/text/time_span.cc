#include "text/time_span.h"

namespace quorum {

// Isotonic regression, by pooling adjacent violators: each run that falls becomes its mean.
std::vector<TimeSpan> untangle_spans(std::vector<TimeSpan> spans) {
  struct Run {
    double mean;
    int length;
  };
  std::vector<Run> runs;
  for (const TimeSpan span : spans) {
    for (const double time : {span.begin, span.end}) {
      Run run{time, 1};
      for (; !runs.empty() && runs.back().mean > run.mean; runs.pop_back()) {
        run.length += runs.back().length;
        run.mean += (runs.back().mean - run.mean) * runs.back().length / run.length;
      }
      runs.push_back(run);
    }
  }
  std::vector<double> times;
  for (const Run& run : runs) times.insert(times.end(), run.length, run.mean);
  for (std::size_t i = 0; i < spans.size(); ++i) spans[i] = {times[2 * i], times[2 * i + 1]};
  return spans;
}

}  // namespace quorum
