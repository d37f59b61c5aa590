#include "io/hold_out.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/error.h"
#include "base/random.h"
#include "base/text.h"
#include "io/data_dir_select.h"

namespace quorum {
namespace {

/// Utterances that stay together.
struct HeldGroup {
  std::vector<std::string> ids;
  double seconds = 0;
  int set = 0;
};

using HeldGroups = std::vector<HeldGroup>;

HeldGroup held_group(const DataDir& data, std::vector<std::string> ids) {
  HeldGroup group{std::move(ids)};
  for (const std::string& id : group.ids)
    group.seconds += data.utterances.at(id).duration.value_or(0);
  return group;
}

/// Empty for a word or two, which anyone might say again.
std::string sentence_of(const Utterance& utterance) {
  const std::string text = utterance.text.value_or("");
  return split_words(text).size() >= 3 ? text : "";
}

bool has_speaker_labels(const DataDir& data) {
  return std::ranges::any_of(data.utterances, [](const auto& entry) {
    return entry.second.speaker != entry.first && entry.second.speaker != entry.second.recording;
  });
}

/// Each recording's utterances in order of time, cut into runs of about `seconds`.
HeldGroups stretches_of_recordings(const DataDir& data, double seconds) {
  std::map<std::string, std::multimap<double, std::string>> recordings;
  for (const auto& [id, utterance] : data.utterances) {
    recordings[utterance.recording].emplace(utterance.segment.value_or(Segment()).start, id);
  }
  HeldGroups groups;
  for (const auto& [recording, utterances] : recordings) {
    groups.emplace_back();
    for (const auto& [start, id] : utterances) {
      if (!groups.back().ids.empty() && groups.back().seconds >= seconds) groups.emplace_back();
      groups.back().ids.push_back(id);
      groups.back().seconds += data.utterances.at(id).duration.value_or(0);
    }
  }
  return groups;
}

/// Joins the groups that have a sentence in common.
HeldGroups joined_by_sentence(const DataDir& data, const HeldGroups& groups) {
  std::vector<std::size_t> parent(groups.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::size_t i) {
    while (parent[i] != i) i = parent[i] = parent[parent[i]];
    return i;
  };
  std::map<std::string, std::size_t> first_group;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    for (const std::string& id : groups[i].ids) {
      const std::string sentence = sentence_of(data.utterances.at(id));
      if (!sentence.empty()) parent[root(i)] = root(first_group.emplace(sentence, i).first->second);
    }
  }
  std::map<std::size_t, std::vector<std::string>> members;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    std::ranges::copy(groups[i].ids, std::back_inserter(members[root(i)]));
  }
  HeldGroups joined;
  for (auto& [first, ids] : members) joined.push_back(held_group(data, std::move(ids)));
  return joined;
}

/// Each set gets at least one group, and set 0 keeps one. Returns the seconds of each set.
std::vector<double> deal_groups(HeldGroups& groups, int num_sets, double goal, int seed) {
  Random(seed).shuffle(groups);
  int num_left = static_cast<int>(groups.size());
  for (int set = 1; set <= num_sets; ++set) {
    const int num_reserved = 1 + num_sets - set;
    double seconds = 0;
    const int num_before = num_left;
    for (HeldGroup& group : groups) {
      const bool comes_nearer = seconds + group.seconds / 2 < goal;
      if (group.set != 0 || !comes_nearer || num_left == num_reserved) continue;
      group.set = set;
      seconds += group.seconds;
      --num_left;
    }
    if (num_left < num_before) continue;
    std::ranges::min_element(groups, {}, [](const HeldGroup& group) {
      return std::pair(group.set, group.seconds);
    })->set = set;
    --num_left;
  }
  std::vector<double> seconds(num_sets + 1);
  for (const HeldGroup& group : groups) seconds[group.set] += group.seconds;
  return seconds;
}

/// The strictest grouping that gives each set between half and twice its goal, dealt into sets.
HeldGroups deal_without_speakers(const DataDir& data, int num_sets, double goal, int seed) {
  // With a few phrases said over and over, as for commands, the phrases are the task.
  constexpr std::size_t kFewSentences = 50;
  std::set<std::string> sentences;
  for (const auto& [id, utterance] : data.utterances) sentences.insert(sentence_of(utterance));
  const bool by_sentence = sentences.size() > std::min(kFewSentences, data.utterances.size() / 3);

  for (const double seconds : {total_duration(data), goal / 2}) {
    const HeldGroups stretches = stretches_of_recordings(data, seconds);
    for (HeldGroups groups :
         {by_sentence ? joined_by_sentence(data, stretches) : stretches, stretches}) {
      if (std::ssize(groups) <= num_sets) continue;
      const std::vector<double> sizes = deal_groups(groups, num_sets, goal, seed);
      const auto is_near = [&](double size) { return size >= goal / 2 && size <= 2 * goal; };
      if (std::all_of(sizes.begin() + 1, sizes.end(), is_near)) return groups;
    }
  }
  HeldGroups groups = stretches_of_recordings(data, 0);
  deal_groups(groups, num_sets, goal, seed);
  return groups;
}

}  // namespace

std::vector<DataDir> hold_out(const DataDir& data, int num_sets, double share, int seed) {
  if (std::ssize(data.utterances) <= num_sets) {
    fail("{} sets need as many utterances, and there are {}; cut long recordings first",
         num_sets + 1, data.utterances.size());
  }
  const double goal = share * total_duration(data);
  HeldGroups groups;
  for (const auto& [speaker, ids] : data.speakers()) groups.push_back(held_group(data, ids));
  if (has_speaker_labels(data) && std::ssize(groups) > num_sets) {
    deal_groups(groups, num_sets, goal, seed);
  } else {
    groups = deal_without_speakers(data, num_sets, goal, seed);
  }
  std::vector<std::vector<std::string>> members(num_sets + 1);
  for (const HeldGroup& group : groups)
    std::ranges::copy(group.ids, std::back_inserter(members[group.set]));
  std::vector<DataDir> sets;
  sets.reserve(members.size());
  for (const std::vector<std::string>& ids : members) sets.push_back(data.subset(ids));
  return sets;
}

std::vector<std::string> caveats_of_test_set(const DataDir& rest, const DataDir& held_out) {
  std::set<std::string> speakers, sentences;
  for (const auto& [id, utterance] : rest.utterances) {
    speakers.insert(utterance.speaker);
    sentences.insert(sentence_of(utterance));
  }
  sentences.erase("");
  std::size_t of_speakers = 0, of_recordings = 0, of_sentences = 0;
  for (const auto& [id, utterance] : held_out.utterances) {
    of_speakers += speakers.count(utterance.speaker);
    of_recordings += rest.recordings.count(utterance.recording);
    of_sentences += sentences.count(sentence_of(utterance));
  }
  std::vector<std::string> caveats;
  if (!has_speaker_labels(rest) && !has_speaker_labels(held_out)) {
    caveats.emplace_back(
        "there are no speaker labels, so its voices may be in training too, and new voices may do "
        "worse");
  } else if (of_speakers > 0) {
    caveats.emplace_back(
        "its speakers are in training too, so it shows how their voices do, and not how new ones "
        "will");
  }
  const std::size_t size = held_out.utterances.size();
  if (of_recordings > 0) {
    caveats.push_back(
        fmt::format("{} of its {} utterances are from recordings that are in training too, so "
                    "another room or microphone may do worse",
                    of_recordings, size));
  }
  constexpr std::size_t kOneIn = 10;  // A few common phrases recur in any speech.
  if (kOneIn * of_sentences > size) {
    caveats.push_back(
        fmt::format("{} of its {} sentences are in training too, so new sentences may do worse",
                    of_sentences, size));
  }
  return caveats;
}

}  // namespace quorum
