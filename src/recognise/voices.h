// Grouping speech by voice: speaker diarisation, for the sake of adaptation.
#pragma once

#include <span>
#include <vector>

#include "recognise/phrases.h"

namespace quorum {

struct PhrasedSegment {
  int track;
  std::vector<Phrase> phrases;
};

/// A run of one segment's phrases in one voice.
struct VoiceTurn {
  int segment;
  FrameRange frames;
  int voice;
};

/// It remembers the voices, so that long audio can be grouped a batch at a time.
class VoiceGrouper {
 public:
  /// Borrows the analyser. `most_voices` is 0 for no limit.
  VoiceGrouper(const PhraseAnalyser& analyser, int most_voices)
      : analyser_(analyser), most_voices_(most_voices) {}

  /// The segments of a track must be together, and in order. The turns cover them.
  std::vector<VoiceTurn> group(std::span<const PhrasedSegment> segments);

 private:
  struct Unit;

  Unit make_unit(std::span<const PhrasedSegment> segments, int index, std::size_t first,
                 std::size_t end) const;
  void cluster(std::vector<Unit>& units) const;
  void relabel(std::vector<Unit>& units) const;
  std::vector<Unit> split_at_changes(std::span<const PhrasedSegment> segments,
                                     const std::vector<Unit>& units) const;
  std::vector<VoicePrint> voice_prints(const std::vector<Unit>& units) const;

  const PhraseAnalyser& analyser_;
  int most_voices_;
  SoundStats background_;
  std::vector<VoicePrint> known_;
};

}  // namespace quorum
