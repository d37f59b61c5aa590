// What a first pass shows of a voice. Since the sounds are known, what is said counts for little.
#pragma once

#include <vector>

#include "hmm/posterior.h"
#include "recognise/adaptation.h"
#include "recognise/voice_activity.h"
#include "recognise/voice_print.h"

namespace quorum {

/// Sums over frames of speech, with a row for each class of sounds.
struct SoundStats {
  std::vector<float> counts;
  Matrix residuals;  ///< The features less their pdf's mean, in its deviations.
  Matrix cepstra, squares;

  /// This may be empty.
  void add(const SoundStats& other);
};

/// The speech between two pauses. The voice may change only from one phrase to the next.
struct Phrase {
  FrameRange frames;
  SoundStats stats;
};

class PhraseAnalyser {
 public:
  /// Borrows the family.
  explicit PhraseAnalyser(const Family& family);

  /// They cover the segment. `features` are unadapted; `posterior` may be empty.
  std::vector<Phrase> phrases(const Matrix& raw, const Matrix& features,
                              const Posterior& posterior) const;

  /// `background` sums the statistics of all the speech among which voices are told apart.
  VoicePrint print(const SoundStats& stats, const SoundStats& background) const;

 private:
  const Family& family_;
  PdfMoments pdfs_;
  std::vector<int> classes_;  // For each pdf.
};

}  // namespace quorum
