#include "combine/loops.h"

#include <array>

namespace quorum {
namespace {

constexpr int kLongestPeriod = 200;
constexpr int kShortestRepeat = 8;

std::vector<bool> looping_words(const Words& words) {
  constexpr int kHashBits = 12;
  const int size = static_cast<int>(words.size());
  std::vector<bool> looping(size);
  if (size <= kShortestRepeat) return looping;
  std::array<int, 1 << kHashBits> last_seen{};  // 1 + the place of a phrase, by its hash.
  for (int i = 0; i + kShortestRepeat <= size; ++i) {
    std::uint64_t hash = 0;
    for (int d = 0; d < kShortestRepeat; ++d) {
      hash = (hash + to_int(words[i + d])) * 0x9E3779B97F4A7C15;
    }
    const int earlier = std::exchange(last_seen[hash >> (64 - kHashBits)], i + 1) - 1;
    if (earlier < 0 || i - earlier > kLongestPeriod || looping[i]) continue;
    int length = 0;
    while (i + length < size && words[earlier + length] == words[i + length]) ++length;
    if (length < std::max(i - earlier, kShortestRepeat)) continue;
    std::fill(looping.begin() + earlier, looping.begin() + i + length, true);
  }
  return looping;
}

}  // namespace

std::vector<bool> slots_of_loops(const Ballots& ballots) {
  std::vector<bool> marked(ballots.rows());
  for (int k = 0; k < ballots.cols(); ++k) {
    std::vector<int> slots;
    Words words;
    for (int s = 0; s < ballots.rows(); ++s) {
      if (ballots(s, k).word == kNoWord) continue;
      slots.push_back(s);
      words.push_back(ballots(s, k).word);
    }
    const std::vector<bool> looping = looping_words(words);
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!looping[i]) continue;
      const auto silent = std::ranges::count(ballots.row(slots[i]), kNoWord, &TimedWord::word);
      if (silent == ballots.cols() - 1) marked[slots[i]] = true;
    }
  }
  return marked;
}

}  // namespace quorum
