#include "recognise/speaker_labels.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/text_reader.h"

namespace quorum {
namespace {

/// A shorter part could hold no word, and goes to its neighbour.
constexpr double kShortestTurn = 0.2;

int rttm_channel(std::string_view name) {
  if (name.size() == 1 && std::isalpha(static_cast<unsigned char>(name[0])) != 0) {
    return std::toupper(name[0]) - 'A' + 1;
  }
  return parse_number<int>(name).value_or(0);
}

}  // namespace

SpeakerLabels::SpeakerLabels(Input input) {
  constexpr std::size_t kRttmFields = 8;
  for (TextReader text(std::move(input)); text.next();) {
    const auto& words = text.words();
    if (text.line().starts_with(";;")) continue;
    if (words.size() == 2) {
      std::vector<Label>& known = labels_[std::string(words[0])];
      if (!known.empty()) text.reject("{} appears twice", excerpt(words[0]));
      known.push_back({{{0, std::numeric_limits<double>::max()}, std::string(words[1])}, 0});
    } else if (words.size() < kRttmFields) {
      text.reject("expected a recording and its speaker, or a line of RTTM");
    } else if (words[0] == "SPEAKER") {
      const auto begin = text.number<double>(3, "a time"),
                 length = text.number<double>(4, "a duration");
      if (!std::isfinite(begin + length) || begin < 0 || length < 0) {
        text.reject("a time or a duration is negative, or not finite");
      }
      labels_[std::string(words[1])].push_back(
          {{{begin, begin + length}, std::string(words[7])}, rttm_channel(words[2])});
    }
    if (labels_.empty() && words[0] != "SPKR-INFO" && std::ranges::count(words, "<NA>") == 0) {
      text.reject("expected a recording and its speaker, or a line of RTTM");
    }
  }
  for (auto& [recording, known] : labels_) {
    std::ranges::stable_sort(known, {}, [](const Label& label) { return label.turn.time.begin; });
  }
}

std::vector<SpeakerTurn> SpeakerLabels::divide(const std::string& recording, int channel,
                                               TimeSpan span) const {
  std::vector<SpeakerTurn> parts;
  const auto found = labels_.find(recording);
  if (found == labels_.end()) return {{span, ""}};
  for (const auto& [turn, its_channel] : found->second) {
    if (channel > 0 && its_channel > 0 && its_channel != channel) continue;
    const TimeSpan inside{std::max(turn.time.begin, span.begin), std::min(turn.time.end, span.end)};
    if (inside.end - inside.begin < std::min(kShortestTurn, (span.end - span.begin) / 2)) continue;
    if (parts.empty()) {
      parts.push_back({{span.begin, inside.end}, turn.speaker});
      continue;
    }
    TimeSpan& last = parts.back().time;
    const double cut = std::max((last.end + inside.begin) / 2, last.begin + kShortestTurn);
    if (turn.speaker == parts.back().speaker) {
      last.end = std::max(last.end, inside.end);
    } else if (inside.end > last.end && inside.end - cut >= kShortestTurn) {
      last.end = cut;
      parts.push_back({{cut, inside.end}, turn.speaker});
    }
  }
  if (parts.empty()) return {{span, ""}};
  parts.back().time.end = span.end;
  return parts;
}

std::vector<std::string> SpeakerLabels::recordings() const {
  std::vector<std::string> keys;
  for (const auto& entry : labels_) keys.push_back(entry.first);
  return keys;
}

bool SpeakerLabels::has_speaker(const std::string& name) const {
  return std::ranges::any_of(labels_, [&](const auto& entry) {
    return std::ranges::any_of(entry.second,
                               [&](const Label& label) { return label.turn.speaker == name; });
  });
}

}  // namespace quorum
