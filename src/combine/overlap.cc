#include "combine/overlap.h"

#include <array>

#include "combine/slots.h"
#include "score/edit.h"
#include "score/significance.h"

namespace quorum {
namespace {

TimedWords untimed(const Words& words) {
  TimedWords result(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) result[i].word = words[i];
  return result;
}

}  // namespace

ErrorOverlap error_overlap(const Transcripts& reference, const Transcripts& a,
                           const Transcripts& b) {
  ErrorOverlap overlap;
  for (const auto& [key, words] : reference) {
    const std::vector<int> errors_a = errors_by_place(words, words_of(a, key));
    const std::vector<int> errors_b = errors_by_place(words, words_of(b, key));
    for (std::size_t place = 0; place < errors_a.size(); ++place) {
      overlap.common += std::min(errors_a[place], errors_b[place]);
      overlap.either += std::max(errors_a[place], errors_b[place]);
    }
    const TimedWords first = untimed(words_of(a, key));
    const TimedWords second = untimed(words_of(b, key));
    const Ballots ballots = align_systems(std::array{&first, &second}, false);
    Words best = closest_choices(words, offered_words(ballots, std::array{1.0F, 1.0F}));
    std::erase(best, kNoWord);
    overlap.oracle += edit_distance(words, best);
  }
  return overlap;
}

}  // namespace quorum
