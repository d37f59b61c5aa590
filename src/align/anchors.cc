#include "align/anchors.h"

#include <algorithm>
#include <array>
#include <map>

namespace quorum {
namespace {

constexpr int kGram = 3;

/// Where each trigram of `heard` starts in `written`, in rising order of `heard` and then in
/// falling order of `written`.
std::vector<WordMatch> shared_trigrams(std::span<const int> heard, std::span<const int> written) {
  constexpr std::ptrdiff_t kMostPlaces = 128;  // Of a very common one, the likeliest are enough.
  const auto trigram_at = [](std::span<const int> words, int i) {
    return std::array{words[i], words[i + 1], words[i + 2]};
  };
  std::map<std::array<int, kGram>, std::vector<int>> places;
  for (int w = 0; w + kGram <= std::ssize(written); ++w)
    places[trigram_at(written, w)].push_back(w);

  std::vector<WordMatch> matches;
  for (int h = 0; h + kGram <= std::ssize(heard); ++h) {
    const auto found = places.find(trigram_at(heard, h));
    if (found == places.end()) continue;
    const std::vector<int>& all = found->second;
    const std::ptrdiff_t count = std::min(std::ssize(all), kMostPlaces);
    const std::ptrdiff_t likeliest =
        std::ranges::lower_bound(all, h * std::ssize(written) / std::ssize(heard)) - all.begin();
    const auto first =
        std::clamp<std::ptrdiff_t>(likeliest - count / 2, 0, std::ssize(all) - count);
    for (auto i = first + count - 1; i >= first; --i) matches.push_back({h, all[i]});
  }
  return matches;
}

/// Hunt and Szymanski's longest common subsequence.
std::vector<WordMatch> longest_rising_chain(const std::vector<WordMatch>& matches) {
  std::vector<int> ends;  // For each length, the match that ends such a chain earliest.
  std::vector<int> previous(matches.size());
  for (int m = 0; m < std::ssize(matches); ++m) {
    const auto place = std::ranges::lower_bound(ends, matches[m].written, {},
                                                [&](int end) { return matches[end].written; });
    previous[m] = place == ends.begin() ? -1 : place[-1];
    if (place == ends.end()) {
      ends.push_back(m);
    } else {
      *place = m;
    }
  }
  std::vector<WordMatch> chain;
  for (int m = ends.empty() ? -1 : ends.back(); m >= 0; m = previous[m])
    chain.push_back(matches[m]);
  std::ranges::reverse(chain);
  return chain;
}

struct PossibleCut {
  ScriptCut cut;
  bool is_in_pause;
};

/// Cuts in pauses do no harm. Others lose the context of two phones, so they only keep pieces
/// short.
std::vector<ScriptCut> choose_cuts(const std::vector<PossibleCut>& possible) {
  constexpr int kLongPiece = 1500;
  std::vector<ScriptCut> cuts;
  for (std::size_t i = 0; i < possible.size(); ++i) {
    const int start = cuts.empty() ? 0 : cuts.back().frame;
    const bool is_last = i + 1 == possible.size();
    const bool next_is_far = possible[is_last ? i : i + 1].cut.frame - start > kLongPiece;
    if (possible[i].is_in_pause || next_is_far || (is_last && possible[i].cut.frame > kLongPiece)) {
      cuts.push_back(possible[i].cut);
    }
  }
  return cuts;
}

}  // namespace

std::vector<WordMatch> match_trigrams(std::span<const int> heard, std::span<const int> written) {
  std::vector<WordMatch> words;
  for (const WordMatch& start : longest_rising_chain(shared_trigrams(heard, written))) {
    for (int i = 0; i < kGram; ++i) {
      const WordMatch word{start.heard + i, start.written + i};
      if (words.empty() ||
          (word.heard > words.back().heard && word.written > words.back().written)) {
        words.push_back(word);
      }
    }
  }
  return words;
}

Anchors find_anchors(std::span<const HeardWord> heard, std::span<const int> types) {
  constexpr int kWordsEachSide = 3, kShortestPause = 10;
  std::vector<int> heard_types, known_types, known_words;
  for (const HeardWord& word : heard) heard_types.push_back(word.word);
  for (int i = 0; i < std::ssize(types); ++i) {
    if (types[i] < 0) continue;
    known_types.push_back(types[i]);
    known_words.push_back(i);
  }
  const std::vector<WordMatch> matches = match_trigrams(heard_types, known_types);

  std::vector<PossibleCut> possible;
  for (int m = kWordsEachSide; m + kWordsEachSide <= std::ssize(matches); ++m) {
    const WordMatch first = matches[m - kWordsEachSide], last = matches[m + kWordsEachSide - 1];
    const int span = 2 * kWordsEachSide - 1, word = known_words[matches[m].written];
    if (last.heard - first.heard != span || last.written - first.written != span ||
        types[word - 1] < 0) {
      continue;
    }
    const FrameSpan gap{heard[matches[m].heard - 1].frames().end,
                        heard[matches[m].heard].frames().begin};
    possible.push_back({{word, (gap.begin + gap.end) / 2}, gap.size() >= kShortestPause});
  }

  double misfit = 0, num_frames = 0;
  for (const WordMatch& match : matches) {
    const double size = heard[match.heard].frames().size();
    misfit += size * heard[match.heard].misfit;
    num_frames += size;
  }
  return {choose_cuts(possible), static_cast<int>(matches.size()),
          static_cast<float>(misfit / std::max(num_frames, 1.0))};
}

}  // namespace quorum
