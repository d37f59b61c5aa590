#include "gmm/tree_split.h"

#include <algorithm>
#include <set>

namespace quorum {

SplitFinder::SplitFinder(const TreeStats& stats, const PhoneSets& questions,
                         const Topology& topology, int context_width)
    : stats_(stats), context_width_(context_width) {
  for (const auto& phones : questions) phone_questions_.push_back(to_ints(phones));
  int most_classes = 0;
  for (const PhoneId phone : topology.phones()) {
    most_classes = std::max(most_classes, num_pdf_classes(topology.hmm(phone)));
  }
  for (std::vector<int> classes{0}; std::ssize(classes) < most_classes;
       classes.push_back(classes.back() + 1)) {
    class_questions_.push_back(classes);
  }
  num_values_ = std::max(most_classes, to_int(topology.phones().back()) + 1);
}

std::vector<TreeSplit> SplitFinder::find(std::span<const int> members, double least_gain) const {
  std::vector<TreeSplit> splits;
  for (int key = kPdfClassKey; key < context_width_; ++key) {
    try_key(key, members, least_gain, splits);
  }
  std::ranges::stable_sort(splits, std::greater(), &TreeSplit::gain);
  return splits;
}

void SplitFinder::try_key(int key, std::span<const int> members, double least_gain,
                          std::vector<TreeSplit>& splits) const {
  // Sum the contexts by their value first, so that a question only adds up a few of those sums.
  std::vector<int> row_of(num_values_, -1);
  int num_rows = 0;
  for (const int i : members) {
    const int value = stats_.context(i)[key];
    if (value == StateContext::kAbsent) return;
    if (row_of[value] < 0) row_of[value] = num_rows++;
  }
  if (num_rows < 2) return;
  DoubleMatrix by_value(num_rows, 1 + 2 * stats_.dim());
  for (const int i : members) pool(by_value.row(row_of[stats_.context(i)[key]]), stats_.moments(i));
  Moments total(by_value.cols());
  for (int r = 0; r < num_rows; ++r) pool(total, by_value.row(r));
  const double floor = stats_.variance_floor();
  const double unsplit = own_log_likelihood(total, floor);

  // To find questions that split alike, a split is keyed by the rows not on row 0's side.
  std::set<std::string> tried{std::string(num_rows, 0)};
  std::string division;
  Moments one;
  Moments other;
  for (const std::vector<int>& values : key == kPdfClassKey ? class_questions_ : phone_questions_) {
    division.assign(num_rows, 0);
    for (const int value : values) {
      if (row_of[value] >= 0) division[row_of[value]] = 1;
    }
    if (division[0] == 1) {
      for (char& side : division) side ^= 1;
    }
    if (!tried.insert(division).second) continue;

    const char fewer = 2 * std::ranges::count(division, 1) < num_rows ? 1 : 0;
    one.assign(total.size(), 0);
    for (int r = 0; r < num_rows; ++r) {
      if (division[r] == fewer) pool(one, by_value.row(r));
    }
    pool(other = total, one, -1);
    const double gain = own_log_likelihood(one, floor) + own_log_likelihood(other, floor) - unsplit;
    if (gain > least_gain) splits.push_back({key, values, gain});
  }
}

}  // namespace quorum
