#include "score/word_network.h"

#include <algorithm>

namespace quorum {
namespace {

Words words_of_side(const WordAlignment& alignment, WordId AlignedWord::*side) {
  Words words;
  for (const AlignedWord& word : alignment) {
    const bool is_forgiven =
        word.verdict == Verdict::kCorrect && (word.truth == kNoWord || word.said == kNoWord);
    if (word.*side != kNoWord && !is_forgiven) words.push_back(word.*side);
  }
  return words;
}

}  // namespace

void WordNetwork::add_word(WordId word, bool optional) {
  previous_.add_row(ends_);
  ends_.assign(1, size());
  arcs_.push_back({word, optional, num_places_});
  num_places_ += open_.empty();
  is_plain_ &= !optional && open_.empty();
}

void WordNetwork::begin_choice() { open_.push_back({.entries = ends_}); }

void WordNetwork::end_alternative() {
  OpenChoice& choice = open_.back();
  if (ends_ == choice.entries) add_word(kNoWord);
  choice.exits.insert(choice.exits.end(), ends_.begin(), ends_.end());
  ends_ = choice.entries;
}

void WordNetwork::end_choice() {
  ends_ = std::move(open_.back().exits);
  open_.pop_back();
  // Each arc lists those before it, so two wide choices in a row would cost their product.
  constexpr std::size_t kMostEnds = 32;
  if (ends_.size() > kMostEnds) {
    add_word(kNoWord);
  } else {
    num_places_ += open_.empty();
  }
}

std::vector<int> WordNetwork::first_path() const {
  std::vector<int> path;
  for (int arc = ends_.front(); arc > 0; arc = previous_[arc].front()) {
    if (arcs_[arc].word != kNoWord) path.push_back(arc);
  }
  std::ranges::reverse(path);
  return path;
}

Words WordNetwork::first_words() const {
  Words words;
  for (const int arc : first_path()) words.push_back(arcs_[arc].word);
  return words;
}

ErrorCounts count_errors(const WordAlignment& alignment) {
  ErrorCounts counts;
  for (const AlignedWord& word : alignment) {
    counts.words += word.verdict != Verdict::kInsertion;
    counts.insertions += word.verdict == Verdict::kInsertion;
    counts.deletions += word.verdict == Verdict::kDeletion;
    counts.substitutions += word.verdict == Verdict::kSubstitution;
  }
  return counts;
}

Words truth_words(const WordAlignment& alignment) {
  return words_of_side(alignment, &AlignedWord::truth);
}

Words said_words(const WordAlignment& alignment) {
  return words_of_side(alignment, &AlignedWord::said);
}

std::vector<int> places_in_reference(const WordNetwork& reference, const WordAlignment& alignment) {
  std::vector<int> places(alignment.size());
  int gap = 0;
  for (std::size_t w = 0; w < places.size(); ++w) {
    const int arc = alignment[w].arcs.first;
    if (arc != Link::kGap) gap = 2 * reference[arc].place + 2;
    places[w] = arc == Link::kGap ? gap : gap - 1;
  }
  // An insertion between two words of one alternative belongs to their place.
  for (int w = std::ssize(places) - 2; w >= 0; --w) places[w] = std::min(places[w], places[w + 1]);
  return places;
}

}  // namespace quorum
