#pragma once

#include <memory>
#include <string>
#include <utility>

#include "criterion/accuracy.h"
#include "lattice/word_finder.h"

namespace quorum {

/// For MWE and MPE: the number of right words or phones less the insertions, judged by their times
/// in place of an edit distance. A unit q that covers a share e of the transcript's unit z earns
/// -1 + 2e if q = z and -1 + e if not, with the z that suits it best.
///
/// Silence is no unit: it earns nothing, and a unit that lies wholly in it is an insertion.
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
