#include "criterion/overlap_accuracy.h"

#include <unistd.h>

#include <algorithm>

#include "lattice/align_words.h"
#include "lattice/best_path.h"

namespace quorum {
namespace {

/// Makes align_words() cut after every phone. Remove the lattice's word labels first.
class PhoneFinder : public WordFinder {
 public:
  explicit PhoneFinder(Transitions model) : WordFinder(std::move(model), true) {}

  bool find(const Stretch& stretch, std::vector<Cut>& cuts) const override {
    const int end = phone_end(stretch, 0);
    if (end != kUnknown) cuts.push_back({end, false});
    return end != kUnknown;
  }
};

}  // namespace

OverlapAccuracy OverlapAccuracy::of_words(const std::string& lang, const Transitions& transitions) {
  const std::string boundaries = lang + "/phones/word_boundary.int";
  const std::string lexicon = lang + "/phones/align_lexicon.int";
  if (access(boundaries.c_str(), F_OK) == 0)
    return {read_word_boundaries(boundaries, transitions), {}};
  if (access(lexicon.c_str(), F_OK) == 0) return {read_align_lexicon(lexicon, transitions), {}};
  fail("there is neither {} nor {}, to say where words end", boundaries, lexicon);
}

OverlapAccuracy OverlapAccuracy::of_phones(const Transitions& transitions,
                                           std::span<const PhoneId> silence) {
  std::vector<WordId> labels;
  for (const bool silent : phone_flags(transitions.topology(), silence)) {
    labels.push_back(silent ? kNoWord : WordId{static_cast<int>(labels.size())});
  }
  return {std::make_unique<PhoneFinder>(transitions), std::move(labels)};
}

Lattice OverlapAccuracy::prepare(Lattice lattice) const {
  if (phone_labels_.empty()) return align_words(lattice, *finder_);
  for (Lattice::Arc& arc : lattice.arcs.values()) arc.word = kNoWord;
  lattice = align_words(lattice, *finder_);
  for (Lattice::Arc& arc : lattice.arcs.values()) {
    if (arc.num_frames == 0) continue;
    arc.word = phone_labels_[to_int(finder_->transitions().phone(lattice.alignment(arc)[0]))];
  }
  return lattice;
}

std::vector<double> OverlapAccuracy::of_arcs(const Lattice& lattice,
                                             const Transcript& truth) const {
  const std::vector<Unit> units = units_of(truth);
  const std::vector<int> times = state_times(lattice);
  std::vector<double> accuracies;
  accuracies.reserve(lattice.arcs.values().size());
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      const Unit q{arc.word, times[state], times[arc.to]};
      accuracies.push_back(q.label == kNoWord ? 0 : score(q, units));
    }
  }
  return accuracies;
}

std::vector<OverlapAccuracy::Unit> OverlapAccuracy::units_of(const Transcript& transcript) const {
  Lattice path;
  for (const WordId word : transcript.words) {
    path.add_arc(path.num_states() + 1, word, 0, 0, {});
    path.arcs.end_row();
  }
  path.add_arc(path.num_states() + 1, kNoWord, 0, 0, transcript.alignment);
  path.arcs.end_row();
  path.arcs.end_row();

  std::vector<Unit> units;
  int end = 0;
  for (const Lattice::Arc& arc : best_arcs(prepare(std::move(path)), {})) {
    const int begin = std::exchange(end, end + static_cast<int>(arc.num_frames));
    if (arc.word != kNoWord && end > begin) units.push_back({arc.word, begin, end});
  }
  return units;
}

double OverlapAccuracy::score(const Unit& q, std::span<const Unit> truth) {
  double best = -1;
  auto z = std::ranges::upper_bound(truth, q.begin, {}, &Unit::end);
  for (; z != truth.end() && z->begin < q.end; ++z) {
    const double shared = std::min(q.end, z->end) - std::max(q.begin, z->begin);
    const double e = shared / (z->end - z->begin);
    best = std::max(best, q.label == z->label ? -1 + 2 * e : -1 + e);
  }
  return best;
}

}  // namespace quorum
