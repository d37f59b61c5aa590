#include "io/data_dir_select.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/log.h"
#include "base/random.h"
#include "io/data_dir_files.h"

namespace quorum {
namespace {

DataDir filter_speakers(const DataDir& data, const std::string& list, bool keep_listed) {
  std::set<std::string> unmatched = read_keys(list);
  std::vector<std::string> kept;
  for (const auto& [speaker, ids] : data.speakers()) {
    const bool listed = unmatched.erase(speaker) > 0;
    if (listed == keep_listed) kept.insert(kept.end(), ids.begin(), ids.end());
  }
  if (!unmatched.empty()) warn("{}: not speakers of the data: {}", list, fmt::join(unmatched, " "));
  if (kept.empty()) fail("{}: it leaves no speaker", list);
  return data.subset(kept);
}

/// The run of each item, when runs are filled in turn up to `limit`, but never so full that fewer
/// than `num_runs` result.
std::vector<int> fill_runs(const std::vector<double>& sizes, double limit, int num_runs) {
  std::vector<int> runs;
  int run = 0;
  double filled = 0;
  for (const double size : sizes) {
    const bool items_run_out = std::ssize(sizes) - std::ssize(runs) < num_runs - run;
    if (!runs.empty() && (filled + size > limit || items_run_out)) {
      ++run;
      filled = 0;
    }
    filled += size;
    runs.push_back(run);
  }
  return runs;
}

std::vector<DataDir> subsets_of(const DataDir& data,
                                const std::vector<std::vector<std::string>>& members) {
  std::vector<DataDir> parts;
  parts.reserve(members.size());
  for (const auto& ids : members) parts.push_back(data.subset(ids));
  return parts;
}

/// The order is fixed, so a smaller subset lies within a larger one.
DataDir first_minutes(const DataDir& data, double minutes) {
  std::vector<std::vector<std::string>> speakers;
  for (const auto& [speaker, ids] : data.speakers()) speakers.push_back(ids);
  Random(1).shuffle(speakers);
  std::vector<std::string> kept;
  double seconds = 0;
  for (const auto& ids : speakers) {
    for (const std::string& id : ids) {
      kept.push_back(id);
      seconds += data.utterances.at(id).duration.value_or(0);
      if (seconds >= 60 * minutes) return data.subset(kept);
    }
  }
  fail("--minutes={}, but there are only {:.1f} minutes of speech", minutes, seconds / 60);
}

}  // namespace

void Selection::register_with(Options& options) {
  options.add("shortest", shortest, "Keep this many utterances, the shortest; 0 keeps all.",
              at_least(0));
  options.add("spread", spread, "Keep this many utterances, evenly spaced; 0 keeps all.",
              at_least(0));
  options.add("minutes", minutes,
              "Keep this much speech, speaker by speaker in a fixed random order; 0 keeps all.",
              at_least(0));
  options.add("speakers", speakers, "Keep the speakers that begin the lines of this file.");
  options.add("exclude-speakers", exclude_speakers, "Drop the speakers of this file.");
}

DataDir select_speakers(DataDir data, const Selection& selection) {
  if (!selection.speakers.empty()) data = filter_speakers(data, selection.speakers, true);
  if (selection.exclude_speakers.empty()) return data;
  return filter_speakers(data, selection.exclude_speakers, false);
}

DataDir select_utterances(DataDir data, const Selection& selection) {
  if (int{selection.shortest > 0} + int{selection.spread > 0} + int{selection.minutes > 0} > 1) {
    fail("give only one of --shortest, --spread and --minutes");
  }
  if (selection.minutes > 0) return first_minutes(data, selection.minutes);
  const std::size_t count = std::max(selection.shortest, selection.spread);
  if (count == 0 || count >= data.utterances.size()) return data;
  std::vector<std::string> ids;
  for (const auto& [id, utterance] : data.utterances) ids.push_back(id);
  if (selection.shortest > 0) {
    std::ranges::stable_sort(
        ids, {}, [&](const std::string& id) { return data.utterances.at(id).duration; });
  } else {
    for (std::size_t i = 0; i < count; ++i) ids[i] = ids[(2 * i + 1) * ids.size() / (2 * count)];
  }
  ids.resize(count);
  return data.subset(ids);
}

std::vector<DataDir> split_by_speaker(const DataDir& data, int num_parts) {
  const auto speakers = data.speakers();
  num_parts = std::min(num_parts, static_cast<int>(speakers.size()));
  std::vector<double> seconds;
  for (const auto& [speaker, ids] : speakers) {
    double& sum = seconds.emplace_back();
    for (const std::string& id : ids) sum += data.utterances.at(id).duration.value_or(0);
  }
  double too_low = 0;
  double enough = std::accumulate(seconds.begin(), seconds.end(), 1.0);
  for (int step = 0; step < 50; ++step) {
    const double limit = (too_low + enough) / 2;
    (fill_runs(seconds, limit, num_parts).back() < num_parts ? enough : too_low) = limit;
  }
  const std::vector<int> runs = fill_runs(seconds, enough, num_parts);

  std::vector<std::vector<std::string>> members(num_parts);
  auto run = runs.begin();
  for (const auto& [speaker, ids] : speakers) {
    std::ranges::copy(ids, std::back_inserter(members[*run++]));
  }
  return subsets_of(data, members);
}

double total_duration(const DataDir& data) {
  double seconds = 0;
  for (const auto& [id, utterance] : data.utterances) seconds += utterance.duration.value_or(0);
  return seconds;
}

}  // namespace quorum
