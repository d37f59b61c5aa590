#include "combine/corridor.h"

namespace quorum {
namespace {

constexpr int kLongestPhrase = 4;
/// A table of this many cells is filled whole.
constexpr std::int64_t kSmallTable = 1 << 16;
/// Where even single words give no guide, the corridor follows the diagonal, about this wide.
constexpr int kBlindWidth = 1024;

/// A point of the table: the numbers of items passed in each sequence.
struct Corner {
  int i = 0, j = 0;
};

struct Phrase {
  std::uint64_t hash;
  int place;

  bool operator<(const Phrase& other) const {
    return hash != other.hash ? hash < other.hash : place < other.place;
  }
};

/// The runs of `length` words within [begin, end), equal ones together. A clash of hashes only
/// offers one false match to the chain.
std::vector<Phrase> sorted_phrases(std::span<const WordId> words, int begin, int end, int length) {
  std::vector<int> places;
  for (int i = begin; i < end; ++i) {
    if (words[i] != kNoWord) places.push_back(i);
  }
  std::vector<Phrase> phrases;
  for (int p = 0; p + length <= std::ssize(places); ++p) {
    std::uint64_t hash = 0;
    for (int d = 0; d < length; ++d) {
      hash = (hash + to_int(words[places[p + d]])) * 0x9E3779B97F4A7C15;
    }
    phrases.push_back({hash, places[p + length / 2]});
  }
  std::sort(phrases.begin(), phrases.end());
  return phrases;
}

/// The places where the same phrase stands in both. Rare phrases come first, and common ones are
/// left out once there are as many matches as phrases.
std::vector<Corner> phrase_matches(const std::vector<Phrase>& a, const std::vector<Phrase>& b) {
  struct Shared {
    std::span<const Phrase> in_a, in_b;
    std::size_t matches() const { return in_a.size() * in_b.size(); }
  };
  std::vector<Shared> shared;
  for (auto p = a.begin(), q = b.begin(); p != a.end() && q != b.end();) {
    const auto differs = [hash = std::min(p->hash, q->hash)](Phrase x) { return x.hash != hash; };
    const Shared both{{p, std::find_if(p, a.end(), differs)},
                      {q, std::find_if(q, b.end(), differs)}};
    if (both.matches() > 0) shared.push_back(both);
    p += std::ssize(both.in_a);
    q += std::ssize(both.in_b);
  }
  std::ranges::stable_sort(shared, {}, &Shared::matches);
  std::vector<Corner> matches;
  for (const Shared& phrase : shared) {
    if (matches.size() + phrase.matches() > a.size() + b.size()) break;
    for (const Phrase& p : phrase.in_a) {
      for (const Phrase& q : phrase.in_b) matches.push_back({p.place, q.place});
    }
  }
  return matches;
}

/// The most matches that rise in both sequences (Hunt and Szymanski, 1977).
std::vector<Corner> longest_chain(std::vector<Corner> matches) {
  std::ranges::sort(matches, [](Corner p, Corner q) { return p.i != q.i ? p.i < q.i : p.j > q.j; });
  std::vector<int> ends;  // For each length, the chain's last match that has the lowest j.
  std::vector<int> before(matches.size());
  for (int k = 0; k < std::ssize(matches); ++k) {
    const auto end =
        std::ranges::lower_bound(ends, matches[k].j, {}, [&](int e) { return matches[e].j; });
    before[k] = end == ends.begin() ? -1 : end[-1];
    if (end == ends.end()) {
      ends.push_back(k);
    } else if (matches[k].j < matches[*end].j) {
      *end = k;
    }
  }
  std::vector<Corner> chain;
  for (int k = ends.empty() ? -1 : ends.back(); k >= 0; k = before[k]) chain.push_back(matches[k]);
  std::ranges::reverse(chain);
  return chain;
}

/// Extends `path` to `to`, by way of shared phrases, and of shorter ones where those lie far apart.
void extend_path(std::vector<Corner>& path, Corner to, std::span<const WordId> a,
                 std::span<const WordId> b, int phrase_length) {
  const Corner from = path.back();
  const std::int64_t height = to.i - from.i;
  const std::int64_t width = to.j - from.j;
  // A short phrase is often shared by chance, so it guides only where there is much to save.
  const bool worth_guiding = phrase_length == kLongestPhrase
                                 ? height * width > kSmallTable
                                 : std::min(height, width) > kBlindWidth / 2;
  if (worth_guiding && phrase_length > 0) {
    std::vector<Corner> chain =
        longest_chain(phrase_matches(sorted_phrases(a, from.i, to.i, phrase_length),
                                     sorted_phrases(b, from.j, to.j, phrase_length)));
    chain.push_back(to);
    for (const Corner next : chain) extend_path(path, next, a, b, phrase_length / 2);
    return;
  }
  const std::int64_t steps = std::min(height, width) / kBlindWidth + 1;
  for (std::int64_t s = 1; s <= steps; ++s) {
    path.push_back({from.i + static_cast<int>(height * s / steps),
                    from.j + static_cast<int>(width * s / steps)});
  }
}

/// The rectangles between successive corners, grown by the margin.
Corridor corridor_along(const std::vector<Corner>& path, int margin) {
  const auto [n, m] = path.back();
  std::vector<int> first(n + 1, m);
  std::vector<int> last(n + 1);
  for (std::size_t p = 1; p < path.size(); ++p) {
    for (int i = path[p - 1].i; i <= path[p].i; ++i) {
      first[i] = std::min(first[i], path[p - 1].j);
      last[i] = path[p].j;
    }
  }
  Corridor corridor{first, last};
  for (int i = 0; i <= n; ++i) {
    corridor.first[i] = std::max(first[std::max(i - margin, 0)] - margin, 0);
    corridor.last[i] = std::min(last[std::min(i + margin, n)] + margin, m);
  }
  return corridor;
}

}  // namespace

Corridor corridor_between(std::span<const WordId> a, std::span<const WordId> b, int margin) {
  std::vector<Corner> path(1);
  extend_path(path, {static_cast<int>(a.size()), static_cast<int>(b.size())}, a, b, kLongestPhrase);
  return corridor_along(path, margin);
}

}  // namespace quorum
