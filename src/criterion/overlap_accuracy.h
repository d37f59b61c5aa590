#pragma once

#include <memory>
#include <string>
#include <utility>

#include "criterion/accuracy.h"
#include "lattice/word_finder.h"

namespace quorum {

/// Povey's approximate accuracy for MWE and MPE: correct words or phones minus insertions, judged
/// by overlap in time instead of an edit distance. A unit q that covers a fraction e of the
/// transcript's unit z scores -1 + 2e if q = z, and -1 + e if not; the best z is taken.
///
/// Silence scores 0, and a unit that lies wholly in the transcript's silence is an insertion.
class OverlapAccuracy final : public Accuracy {
 public:
  /// Throws if the lang directory does not say where words end.
  static OverlapAccuracy of_words(const std::string& lang, const Transitions& transitions);
  static OverlapAccuracy of_phones(const Transitions& transitions,
                                   std::span<const PhoneId> silence);

  /// Gives each unit an arc, whose label is the word or the phone. Silence has no label.
  Lattice prepare(Lattice lattice) const override;
  std::vector<double> of_arcs(const Lattice& lattice, const Transcript& truth) const override;

 private:
  struct Unit {
    WordId label;
    int begin, end;
  };

  OverlapAccuracy(std::unique_ptr<const WordFinder> finder, std::vector<WordId> phone_labels)
      : finder_(std::move(finder)), phone_labels_(std::move(phone_labels)) {}

  std::vector<Unit> units_of(const Transcript& transcript) const;
  /// `truth` is in order of time.
  static double score(const Unit& q, std::span<const Unit> truth);

  std::unique_ptr<const WordFinder> finder_;
  std::vector<WordId> phone_labels_;  ///< By phone; empty if the units are words.
};

}  // namespace quorum
