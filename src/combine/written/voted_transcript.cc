#include "combine/written/voted_transcript.h"

#include "base/parallel.h"
#include "combine/written/letter_case.h"
#include "combine/written/seams.h"

namespace quorum {
namespace {

/// For each winner, the source of the word that the system has in its slot, or null.
std::vector<const WordSource*> sources_in_slots(const Ballots& ballots, const Words& choices,
                                                int system, const WrittenTrack& written) {
  std::vector<const WordSource*> sources;
  for (int s = 0, next = 0; s < ballots.rows(); ++s) {
    const WordSource* const source =
        ballots(s, system).word != kNoWord ? &written.sources[next++] : nullptr;
    if (choices[s] != kNoWord) sources.push_back(source);
  }
  return sources;
}

/// What a system's segments would give the result. Turns and lines that mostly end in the middle
/// of a sentence are worth less, since they would break up the text.
int worth_of_segments(const std::vector<TextSegment>& segments) {
  if (segments.size() == 1) return segments[0].speaker.empty() ? 0 : 1;
  const bool speakers = std::ranges::any_of(
      segments, [&](const TextSegment& s) { return s.speaker != segments[0].speaker; });
  const auto whole = std::ranges::count_if(segments, [](const TextSegment& s) {
    return !s.words.empty() && !sentence_mark(s.words.back().text).empty();
  });
  const bool neat = 4 * whole > 3 * std::ssize(segments);
  return 1 + (speakers ? 8 : 0) + (segments[0].time ? 4 : 0) + (neat ? 2 : 0);
}

/// The systems that take part and have the recording. Among equals, the heavier comes first.
std::vector<int> by_worth_of_segments(std::span<const WrittenTrack* const> written,
                                      const SystemWeights& weights) {
  std::vector<std::tuple<int, float, int>> ranked;
  for (int k = 0; k < std::ssize(written); ++k) {
    if (weights[k] == 0 || written[k]->tokens.empty()) continue;
    ranked.emplace_back(worth_of_segments(written[k]->track->segments), weights[k], -k);
  }
  std::ranges::sort(ranked, std::greater());
  std::vector<int> systems(ranked.size());
  for (std::size_t i = 0; i < ranked.size(); ++i) systems[i] = -std::get<2>(ranked[i]);
  return systems;
}

/// Gives the winners that have no time the system's rough one, kept between those that have.
void add_rough_times(const std::vector<const WordSource*>& sources, TimedWords& winners) {
  const int size = static_cast<int>(winners.size());
  double earliest = 0;
  for (int w = 0, next = 0; w < size; ++w) {
    if (is_timed(winners[w])) earliest = winners[w].time.end;
    if (is_timed(winners[w]) || sources[w] == nullptr || sources[w]->rough_time == kNoTime)
      continue;
    for (next = std::max(next, w); next < size && !is_timed(winners[next]);) ++next;
    const TimeSpan rough = sources[w]->rough_time;
    const double latest = std::max(earliest, next < size ? winners[next].time.begin : rough.end);
    winners[w].time = {std::clamp(rough.begin, earliest, latest),
                       std::clamp(rough.end, earliest, latest)};
  }
}

/// Places the words that have no time between their neighbours, and untangles all.
void complete_times(WrittenWords& words) {
  constexpr double kShortestWord = 0.1;
  constexpr double kLongestWord = 0.4;
  const int size = static_cast<int>(words.size());
  TimedWords timed(size);
  for (int first = 0, end = 0; first < size; first = end) {
    if (const auto& time = words[first].time) {
      timed[end++].time = *time;
      continue;
    }
    while (end < size && !words[end].time) ++end;
    if (first == 0 && end == size) return;
    const int count = end - first;
    const double from = first > 0 ? timed[first - 1].time.end : 0;
    const double to = words[std::min(end, size - 1)].time.value_or(TimeSpan{from + count, 0}).begin;
    const double step = std::clamp((to - from) / count, kShortestWord, kLongestWord);
    const double spare = to - from - step * count;
    // With too little room they overlap both neighbours; in a pause they keep to their sentence.
    const bool opens = end < size && (first == 0 || !sentence_mark(words[first - 1].text).empty());
    const double begin = std::max(0.0, from + (spare < 0 ? spare / 2 : opens ? spare : 0));
    for (int i = 0; i < count; ++i)
      timed[first + i].time = {begin + i * step, begin + (i + 1) * step};
  }
  timed = untangle_times(std::move(timed));
  for (int i = 0; i < size; ++i) words[i].time = timed[i].time;
}

struct VotedWords {
  WrittenWords words;
  std::vector<int> winners;  ///< For each word, the winner that it stands for or leads up to.
};

/// Without a normal form, each winner is just what its voters wrote.
VotedWords as_voted(const TimedWords& winners, const Vocabulary& vocabulary) {
  VotedWords voted;
  for (const TimedWord& winner : winners) {
    voted.winners.push_back(static_cast<int>(voted.words.size()));
    voted.words.push_back({vocabulary.spelling(winner.word), {}, winner.confidence});
    if (is_timed(winner)) voted.words.back().time = winner.time;
  }
  return voted;
}

VotedWords as_written(const std::vector<Wording>& wordings, Ragged<std::string> tokens,
                      std::span<const WrittenTrack* const> written, const TimedWords& winners) {
  VotedWords voted;
  for (int i = 0; i < tokens.size(); ++i) {
    const Wording& wording = wordings[i];
    const int num_leading = wording.keeps_lead ? wording.begin - wording.lead : 0;
    const int num_tokens = static_cast<int>(tokens[i].size()) - num_leading;
    const auto own = std::span(winners).first(wording.end_winner).subspan(wording.first_winner);
    for (int t = -num_leading; t < num_tokens; ++t) {
      WrittenWord& word =
          voted.words.emplace_back(WrittenWord{std::move(tokens[i][t + num_leading])});
      voted.winners.push_back(wording.first_winner);
      if (t < 0) {
        const WrittenWord& source = written[wording.system]->tokens[wording.begin + t];
        word.time = source.time;
        word.confidence = source.confidence.value_or(1);
        continue;
      }
      word.confidence = std::ranges::min(own, {}, &TimedWord::confidence).confidence;
      const auto parts = std::ssize(own) == num_tokens ? own.subspan(t, 1) : own;
      if (!is_timed(parts.front()) || !is_timed(parts.back())) continue;
      word.time = {parts.front().time.begin, parts.back().time.end};
      if (std::ssize(own) == num_tokens) continue;
      const double step = (word.time->end - word.time->begin) / num_tokens;
      word.time = {word.time->begin + t * step, word.time->begin + (t + 1) * step};
    }
  }
  return voted;
}

/// Cuts the words where the guide's segments change. A word that the guide lacks stays with its
/// sentence.
std::vector<TextSegment> cut_into_segments(VotedWords voted, const TextTrack& guide,
                                           const std::vector<const WordSource*>& sources) {
  std::vector<int> coming(sources.size() + 1, -1);  // The segment of the guide's next word.
  for (std::size_t w = sources.size(); w-- > 0;) {
    coming[w] = sources[w] != nullptr ? sources[w]->segment : coming[w + 1];
  }
  std::vector<TextSegment> segments;
  int current = -1;
  for (std::size_t i = 0; i < voted.words.size(); ++i) {
    const int w = voted.winners[i];
    if (segments.empty() ||
        (coming[w] > current &&
         (sources[w] != nullptr || !sentence_mark(segments.back().words.back().text).empty()))) {
      current = std::max(coming[w], 0);
      segments.push_back({voted.words[i].time, guide.segments[current].speaker});
    }
    TextSegment& segment = segments.back();
    if (segment.time) segment.time->end = voted.words[i].time.value_or(*segment.time).end;
    segment.words.push_back(std::move(voted.words[i]));
  }
  return segments;
}

TextTrack voted_track(const Panel& panel, const Election& election, int i,
                      const Vocabulary& vocabulary) {
  const Ballots& ballots = election.ballots[i];
  const Words& choices = election.choices[i];
  TextTrack track;
  std::vector<const WrittenTrack*> written;
  for (int k = 0; k < ballots.cols(); ++k) {
    written.push_back(&panel.written(k, election.keys[i]));
    const TextTrack* const own = written[k]->track;
    if (own == nullptr) continue;
    if (track.recording.empty()) track.recording = own->recording;
    if (track.channel.empty()) track.channel = own->channel;
    if (!track.duration) track.duration = own->duration;
  }
  const std::vector<int> guides = by_worth_of_segments(written, election.weights);
  if (guides.empty()) return track;

  TimedWords winners = timed_choices(ballots, choices, election.weights);
  for (const int k : guides)
    add_rough_times(sources_in_slots(ballots, choices, k, *written[k]), winners);
  VotedWords voted;
  if (panel.is_normalised()) {
    std::vector<WritingStyle> styles(written.size());
    for (const int k : guides) styles[k] = style_of(*written[k]);
    const std::vector<Wording> wordings =
        choose_wordings(ballots, choices, election.weights, written, styles);
    voted = as_written(wordings, mended_tokens(wordings, written, styles, winners, vocabulary),
                       written, winners);
  } else {
    voted = as_voted(winners, vocabulary);
  }
  complete_times(voted.words);
  const WrittenTrack& guide = *written[guides[0]];
  track.segments = cut_into_segments(std::move(voted), *guide.track,
                                     sources_in_slots(ballots, choices, guides[0], guide));
  return track;
}

}  // namespace

Transcription voted_transcript(const Panel& panel, const Election& election,
                               const Vocabulary& vocabulary, int num_threads) {
  std::vector<TextTrack> tracks(election.keys.size());
  parallel_for(num_threads, std::ssize(tracks),
               [&](int i) { tracks[i] = voted_track(panel, election, i, vocabulary); });
  Transcription result{.name = "the vote", .keyless = panel.is_keyless()};
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    result.tracks.emplace(election.keys[i], std::move(tracks[i]));
  }
  return result;
}

}  // namespace quorum
