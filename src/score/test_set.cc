#include "score/test_set.h"

#include <algorithm>
#include <tuple>

#include "base/log.h"

namespace quorum {
namespace {

const WordNetwork& hypothesis_of(const TestUtterance& utterance, int system) {
  static const WordNetwork kSilence;
  const std::optional<WordNetwork>& said = utterance.hypotheses[system];
  return said ? *said : kSilence;
}

WordAlignment align_utterance(const TestSet& set, const TestUtterance& utterance, int system,
                              EditCosts costs) {
  return align_networks(utterance.reference, hypothesis_of(utterance, system), costs,
                        set.fragments ? &set.vocabulary : nullptr);
}

}  // namespace

AlignedScore score(const TestSet& set, int system, const ScoringOptions& options) {
  std::vector<std::string> missing;
  for (const TestUtterance& utterance : set.utterances) {
    if (!utterance.hypotheses[system]) missing.push_back(utterance.key);
  }
  check_missing(missing, set.utterances.size(), set.systems[system], options.missing);

  AlignedScore result;
  result.num_missing = std::ssize(missing);
  for (const TestUtterance& utterance : set.utterances) {
    if (!utterance.hypotheses[system] && options.missing == Missing::kLeaveOut) continue;
    result.sources.push_back(&utterance);
    result.alignments.push_back(align_utterance(set, utterance, system, options.costs));
    result.utterances.push_back({utterance.key, count_errors(result.alignments.back())});
    result.total += result.utterances.back().value;
  }
  return result;
}

ErrorPlaces error_places(const TestSet& set, int system) {
  ErrorPlaces places;
  for (const TestUtterance& utterance : set.utterances) {
    places.push_back(errors_by_place(utterance.reference,
                                     align_utterance(set, utterance, system, EditCosts::kSclite)));
  }
  return places;
}

Transcripts first_transcripts(const TestSet& set, int system) {
  Transcripts transcripts;
  for (const TestUtterance& utterance : set.utterances) {
    transcripts[utterance.key] = hypothesis_of(utterance, system).first_words();
  }
  return transcripts;
}

std::vector<Keyed<ErrorCounts>> sum_by(const AlignedScore& score, Grouping grouping) {
  // An utterance may have several labels, and so stands once for each, under the group's name.
  Score members;
  std::map<std::string, std::string> own_name;
  for (std::size_t u = 0; u < score.sources.size() && grouping != Grouping::kNone; ++u) {
    const TestUtterance& source = *score.sources[u];
    std::vector<std::string> groups = source.labels;
    if (grouping != Grouping::kLabel) {
      groups = {grouping == Grouping::kSpeaker ? source.speaker : source.track};
    }
    if (groups.empty()) groups.emplace_back();
    for (const std::string& group : groups) {
      members.utterances.push_back({group, score.utterances[u].value});
      if (!group.empty()) own_name[group] = group;
    }
  }
  if (grouping != Grouping::kNone && own_name.empty()) {
    warn(
        "there is nothing to group by: a reference with several speakers or labels is divided "
        "among them only if it is an STM and the hypothesis has the times of words");
  }
  return sum_by_group(members, own_name);
}

std::vector<Keyed<ErrorCounts>> sum_by_listed_group(const AlignedScore& score,
                                                    std::map<std::string, std::string> group_of) {
  for (const TestUtterance* source : score.sources) {
    const auto found = group_of.find(source->track);
    if (found != group_of.end()) group_of.emplace(source->key, found->second);
  }
  return sum_by_group(score, group_of);
}

Confusions commonest_confusions(const AlignedScore& score, const Vocabulary& vocabulary, int most) {
  std::map<std::pair<WordId, WordId>, int> counts;
  for (const WordAlignment& alignment : score.alignments) {
    for (const AlignedWord& word : alignment) {
      if (word.verdict != Verdict::kCorrect) ++counts[{word.truth, word.said}];
    }
  }
  const auto spelling = [&](WordId word) {
    return word == kNoWord ? "" : vocabulary.spelling(word);
  };
  Confusions confusions;
  for (const auto& [pair, count] : counts) {
    const auto [truth, said] = pair;
    auto& list = truth == kNoWord  ? confusions.insertions
                 : said == kNoWord ? confusions.deletions
                                   : confusions.substitutions;
    list.push_back({count, spelling(truth), spelling(said)});
  }
  for (auto* list : {&confusions.substitutions, &confusions.deletions, &confusions.insertions}) {
    std::ranges::sort(*list, [](const Confusion& a, const Confusion& b) {
      return std::tie(b.count, a.truth, a.said) < std::tie(a.count, b.truth, b.said);
    });
    list->resize(std::min<std::size_t>(list->size(), most));
  }
  return confusions;
}

}  // namespace quorum
